// source: netty SpdyHttpDecoder.decode
// buggy: io.netty:netty-codec-http:4.2.15.Final
// fixed: io.netty:netty-codec-http:4.2.16.Final
// expect: leak
// guilty: io.netty.handler.codec.spdy.SpdyHttpDecoder.decode
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.spdy.DefaultSpdyDataFrame;
import io.netty.handler.codec.spdy.DefaultSpdyRstStreamFrame;
import io.netty.handler.codec.spdy.DefaultSpdySynStreamFrame;
import io.netty.handler.codec.spdy.SpdyHttpDecoder;
import io.netty.handler.codec.spdy.SpdyStreamStatus;
import io.netty.handler.codec.spdy.SpdySynStreamFrame;
import io.netty.handler.codec.spdy.SpdyVersion;

/** A SPDY server receives part of an upload and then a reset of its stream. */
public class NettySpdyUploadReset {
  public static void main(String[] args) {
    EmbeddedChannel server = new EmbeddedChannel(new SpdyHttpDecoder(SpdyVersion.SPDY_3_1, 4096));
    SpdySynStreamFrame opening = new DefaultSpdySynStreamFrame(1, 0, (byte) 0);
    opening
        .headers()
        .set(":method", "POST")
        .set(":path", "/notes")
        .set(":version", "HTTP/1.1")
        .set(":scheme", "http")
        .set(":host", "localhost");
    server.writeInbound(opening);
    server.writeInbound(new DefaultSpdyDataFrame(1, server.alloc().buffer().writeZero(100)));
    server.writeInbound(new DefaultSpdyRstStreamFrame(1, SpdyStreamStatus.CANCEL));
    server.finishAndReleaseAll();
  }
}
