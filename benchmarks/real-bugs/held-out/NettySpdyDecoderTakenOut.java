// source: netty SpdyHttpDecoder.handlerRemoved
// buggy: io.netty:netty-codec-http:4.2.15.Final
// fixed: io.netty:netty-codec-http:4.2.16.Final
// expect: leak
// guilty: io.netty.handler.codec.spdy.SpdyHttpDecoder.handlerRemoved
// io.netty.handler.codec.spdy.SpdyHttpDecoder.channelInactive
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.spdy.DefaultSpdyDataFrame;
import io.netty.handler.codec.spdy.DefaultSpdySynReplyFrame;
import io.netty.handler.codec.spdy.SpdyHttpDecoder;
import io.netty.handler.codec.spdy.SpdySynReplyFrame;
import io.netty.handler.codec.spdy.SpdyVersion;

/** A SPDY client takes its HTTP decoder out of the pipeline while a reply is still arriving. */
public class NettySpdyDecoderTakenOut {
  public static void main(String[] args) {
    EmbeddedChannel client = new EmbeddedChannel(new SpdyHttpDecoder(SpdyVersion.SPDY_3_1, 4096));
    SpdySynReplyFrame reply = new DefaultSpdySynReplyFrame(1);
    reply.headers().set(":status", "200").set(":version", "HTTP/1.1");
    client.writeInbound(reply);
    client.writeInbound(new DefaultSpdyDataFrame(1, client.alloc().buffer().writeZero(300)));
    client.pipeline().remove(SpdyHttpDecoder.class);
    client.finishAndReleaseAll();
  }
}
