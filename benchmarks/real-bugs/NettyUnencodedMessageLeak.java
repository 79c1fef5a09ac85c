// source: netty@570d96d8c2
// buggy: io.netty:netty-handler:4.1.16.Final
// fixed: io.netty:netty-handler:4.1.17.Final
// expect: leak
// guilty: io.netty.handler.ssl.SslHandler.write
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.DefaultByteBufHolder;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;

/** The TLS handler refuses a message that is no buffer without releasing it. */
public class NettyUnencodedMessageLeak {
  public static void main(String[] args) throws Exception {
    SslContext tls = SslContextBuilder.forClient().build();
    EmbeddedChannel client = new EmbeddedChannel(tls.newHandler(ByteBufAllocator.DEFAULT));
    ByteBuf order = client.alloc().directBuffer().writeLong(7);
    System.out.println(client.writeAndFlush(new DefaultByteBufHolder(order)).cause());
    client.pipeline().remove(SslHandler.class);
    client.finishAndReleaseAll();
  }
}
