// source: netty SpdySessionHandler.channelRead
// buggy: io.netty:netty-codec-http:4.2.19.Final
// fixed: io.netty:netty-codec-http:4.2.20.Final
// expect: leak
// guilty: io.netty.handler.codec.spdy.SpdySessionHandler.channelRead
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.spdy.DefaultSpdyDataFrame;
import io.netty.handler.codec.spdy.DefaultSpdySynStreamFrame;
import io.netty.handler.codec.spdy.SpdySessionHandler;
import io.netty.handler.codec.spdy.SpdyVersion;

/** A SPDY peer sends more data than the receive window of the session allows. */
public class NettySpdyDataBeyondSessionWindow {
  public static void main(String[] args) {
    EmbeddedChannel server =
        new EmbeddedChannel(new SpdySessionHandler(SpdyVersion.SPDY_3_1, true));
    server.writeInbound(new DefaultSpdySynStreamFrame(1, 0, (byte) 0));
    server.writeInbound(new DefaultSpdyDataFrame(1, server.alloc().buffer().writeZero(70_000)));
    System.out.println("open: " + server.isOpen());
    server.finishAndReleaseAll();
  }
}
