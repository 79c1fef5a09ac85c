// source: netty#7607
// buggy: io.netty:netty-codec-http2:4.1.19.Final
// fixed: io.netty:netty-codec-http2:4.1.21.Final
// expect: leak
// guilty: io.netty.handler.codec.http2.Http2MultiplexCodec.onHttp2Frame
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.Http2MultiplexCodecBuilder;
import java.util.HexFormat;

/** The multiplexer drops a PING frame without releasing its payload. */
public class NettyMultiplexedPing {
  static final String SETTINGS = "000000040000000000";
  static final String PING = "000008060000000000" + "0102030405060708";

  static class NoStreams extends ChannelInitializer<Channel> {
    @Override
    protected void initChannel(Channel stream) {
      stream.close();
    }
  }

  public static void main(String[] args) {
    EmbeddedChannel client =
        new EmbeddedChannel(Http2MultiplexCodecBuilder.forClient(new NoStreams()).build());
    client.writeInbound(
        client.alloc().buffer().writeBytes(HexFormat.of().parseHex(SETTINGS + PING)));
    client.finishAndReleaseAll();
  }
}
