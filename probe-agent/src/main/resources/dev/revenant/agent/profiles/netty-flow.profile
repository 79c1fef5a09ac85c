library io.netty

# Codecs, handlers and channels own what they hold, and can be wrong like anybody's code.
frames owner io.netty.*
frames plumbing io.netty.buffer.* io.netty.util.{ReferenceCountUtil,AbstractReferenceCounted,Recycler*,ResourceLeak*}
frames plumbing io.netty.util.internal.* io.netty.channel.{*Allocator,*Allocator$*}
frames helper io.netty.buffer.{ByteBufUtil,Unpooled,CompositeByteBuf,CompositeByteBuf$*,ByteBuf*Stream}
frames helper io.netty.channel.{*CoalescingBufferQueue,PendingWriteQueue} io.netty.handler.codec.ByteToMessageDecoder$*
frames dispatch io.netty.util.concurrent.* io.netty.util.internal.{ThreadExecutorMap*,PromiseNotificationUtil}
frames dispatch io.netty.channel.{*ChannelHandlerContext,*ChannelHandlerContext$*,DefaultChannelPipeline*,*HandlerInvoker*}
frames dispatch io.netty.channel.{Channel*boundHandlerAdapter,ChannelDuplexHandler,CombinedChannelDuplexHandler*}
frames dispatch io.netty.channel.{*Promise,*EventLoop,*EventLoop$*,*IoHandler,*IoHandler$*,Channel,Channel*boundInvoker}
frames dispatch io.netty.channel.{AbstractChannel,AbstractChannel$*,ChannelOutboundBuffer*,embedded.*}
frames dispatch io.netty.channel.{nio,socket,epoll,kqueue,uring}.*
frames dispatch io.netty.handler.codec.ByteToMessageDecoder::fireChannelRead

frames auto-release io.netty.channel.SimpleChannelInboundHandler::channelRead=channelRead0
frames auto-release io.netty.channel.SimpleUserEventChannelHandler::userEventTriggered=eventReceived
frames auto-release io.netty.handler.codec.{MessageToMessage,ByteToMessage}Decoder::channelRead=decode
frames auto-release io.netty.handler.codec.MessageTo{Message,Byte}Encoder::write*=encode
frames write io.netty.channel.ChannelOutboundBuffer io.netty.channel.*::{write,writeAndFlush,flush,flush0,doWrite}
frames pass io.netty.channel.*::fireChannelRead

type io.netty.channel.ChannelInboundHandler
  hand-off channelRead userEventTriggered of=arg1 as=handler
  owner userEventTriggered channelReadComplete channelInactive exceptionCaught

type io.netty.channel.ChannelOutboundHandler
  hand-off write(*,*,*) of=arg1 as=write
  owner flush(*) close(*,*)

type io.netty.channel.ChannelHandler
  owner handlerRemoved

type io.netty.buffer.ByteBuf
  hand-off slice duplicate readSlice asReadOnly at=exit as=view to=result +public

type io.netty.buffer.CompositeByteBuf
  hand-off addComponent0(boolean,int,ByteBuf) addComponents0(boolean,int,ByteBuf[],..) of=arg2 as=holder +exact +optional

type io.netty.util.concurrent.AbstractScheduledEventExecutor
  hand-off schedule of=arg0 as=task +exact +public +optional
