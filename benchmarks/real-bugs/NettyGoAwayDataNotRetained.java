// source: netty@51629245d0
// buggy: io.netty:netty-codec-http2:4.1.5.Final
// fixed: io.netty:netty-codec-http2:4.1.6.Final
// expect: over-release
// guilty: io.netty.handler.codec.http2.Http2FrameCodec$ConnectionListener.onGoAwayReceived
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.Http2FrameCodec;
import io.netty.handler.codec.http2.Http2GoAwayFrame;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The codec wraps a slice of its input in a GOAWAY frame without retaining it. */
public class NettyGoAwayDataNotRetained {
  static class Farewells extends SimpleChannelInboundHandler<Http2GoAwayFrame> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, Http2GoAwayFrame frame) {
      System.out.println("the server left: " + frame.content().toString(StandardCharsets.US_ASCII));
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel client = new EmbeddedChannel(new Http2FrameCodec(false), new Farewells());
    String settings = "000000040000000000";
    String goAway = "00000c070000000000" + "0000000000000000" + "62757379";
    try {
      client.writeInbound(
          client.alloc().buffer().writeBytes(HexFormat.of().parseHex(settings + goAway)));
    } finally {
      client.finishAndReleaseAll();
    }
  }
}
