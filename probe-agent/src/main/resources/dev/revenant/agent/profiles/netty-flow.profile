library io.netty

# Behind a handler, these take a buffer over, and may queue it without ever reading it.
type io.netty.handler.codec.http2.Http2DataWriter
  hand-off writeData of=arg2 as=call
type io.netty.handler.codec.http2.Http2FrameWriter
  hand-off writeGoAway of=arg3 as=call
  hand-off writeFrame of=arg4 as=call
type io.netty.channel.AbstractCoalescingBufferQueue
  hand-off add addFirst of=arg0 as=call +exact +public
type io.netty.channel.PendingWriteQueue
  hand-off add of=arg0 as=call +exact
type io.netty.handler.codec.http.multipart.HttpData
  hand-off addContent setContent(ByteBuf) of=arg0 as=call
