// source: netty@fb87e2906a
// buggy: io.netty:netty-codec-http:4.0.19.Final
// fixed: io.netty:netty-codec-http:4.0.20.Final
// expect: leak
// guilty: io.netty.handler.codec.spdy.SpdyFrameCodec.readHeaderBlock
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.spdy.DefaultSpdySynStreamFrame;
import io.netty.handler.codec.spdy.SpdyFrameCodec;
import io.netty.handler.codec.spdy.SpdySynStreamFrame;
import io.netty.handler.codec.spdy.SpdyVersion;

/** Opens a SPDY stream with one header, and passes the bytes from the client to the server. */
public class NettySpdyStreamOpened {
  public static void main(String[] args) {
    EmbeddedChannel client = new EmbeddedChannel(new SpdyFrameCodec(SpdyVersion.SPDY_3_1));
    EmbeddedChannel server = new EmbeddedChannel(new SpdyFrameCodec(SpdyVersion.SPDY_3_1));
    SpdySynStreamFrame opening = new DefaultSpdySynStreamFrame(1, 0, (byte) 0);
    opening.headers().set(":path", "/weather");
    client.writeOutbound(opening);

    ByteBuf sent = (ByteBuf) client.readOutbound();
    ByteBuf received = PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes(sent);
    sent.release();
    server.writeInbound(received);
    System.out.println(((SpdySynStreamFrame) server.readInbound()).headers().get(":path"));
    client.finish();
    server.finish();
  }
}
