// source: netty#14647
// buggy: io.netty:netty-handler:4.1.116.Final
// fixed: io.netty:netty-handler:4.1.117.Final
// expect: leak
// guilty: io.netty.handler.ssl.SslHandler.wrap
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslHandler;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** The handler takes a write off its queue and drops it when the engine throws. */
public class NettyFailedEncryptionLeak {
  public static void main(String[] args) throws Exception {
    SSLEngine engine = SSLContext.getDefault().createSSLEngine();
    engine.setUseClientMode(false);
    // The JDK has disabled this protocol, which the engine notices only when it is first used.
    engine.setEnabledProtocols(new String[] {"SSLv3"});
    EmbeddedChannel server = new EmbeddedChannel(new SslHandler(engine));
    server.writeAndFlush(ByteBufUtil.writeAscii(server.alloc(), "220 ready\r\n"));
    try {
      server.finishAndReleaseAll();
    } catch (Exception refused) {
      System.out.println(refused);
    }
  }
}
