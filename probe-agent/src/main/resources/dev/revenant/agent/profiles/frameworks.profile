# Tracks nothing: it follows other libraries' objects through the frameworks that carry them.

# In a dependency, a method with such a name does what its caller asked for.
frames helper *::{retain,release,safeRelease,releaseQuietly,tryRetain,deallocate,touch,incRef,tryIncRef,decRef}
frames helper *::{close,$closeResource,closeQuietly,closeWhileHandlingException,dispose,recycle,free}
frames helper *::{acquire,allocate,borrow}{,Buffer,ByteBuffer,ByteBuf}

# Whoever calls one of these expects a reference of its own.
frames retaining *::{retained*,readRetained*}

# Operators and schedulers deliver what others have made.
frames dispatch reactor.core.* reactor.test.* io.reactivex.* kotlinx.coroutines.* kotlin.coroutines.*
frames dispatch io.vertx.core.impl.{*Context*,future.*}

frames helper org.springframework.core.io.buffer.{*DataBuffer,*DataBufferFactory,DataBufferWrapper}
frames plumbing org.springframework.core.io.buffer.DataBufferUtils::{release,retain,touch,lambda$static$*}
frames plumbing io.vertx.core.buffer.* io.vertx.core.impl.buffer.*

# These handlers only take each message out of the pipeline, for the class behind them.
frames base reactor.netty.channel.ChannelOperationsHandler::channelRead io.vertx.core.net.impl.VertxHandler::channelRead
type reactor.netty.channel.ChannelOperations
  hand-off onInboundNext(*,*) of=arg1 as=call +optional
type reactor.netty.channel.FluxReceive
  hand-off onInboundNext of=arg0 as=call +optional
type io.vertx.core.net.impl.ConnectionBase
  hand-off handleMessage of=arg0 as=call +optional

# Whoever takes a Spring buffer over nearly always asks its size or cuts it.
type org.springframework.core.io.buffer.NettyDataBuffer
  hand-off readableByteCount slice split asByteBuffer toByteBuffer asInputStream of=byteBuf as=call +optional

# A framework's own subscribers and senders take a buffer over, and may drop it unread.
type reactor.netty.NettyOutbound
  hand-off sendObject(Object) of=arg0 as=call +optional
type reactor.netty.channel.MonoSend*
  hand-off onNext of=arg0 as=call +optional
type org.springframework.http.*
  hand-off onNext hookOnNext of=arg0.byteBuf as=call +optional
type org.springframework.core.io.buffer.*
  hand-off onNext hookOnNext of=arg0.byteBuf as=call +optional
type io.rsocket.*
  hand-off onNext hookOnNext fireAndForget requestResponse requestStream of=arg0.data|arg0 as=call +optional
type com.linecorp.armeria.*Subscriber
  hand-off onNext of=arg0.buf as=call +optional
