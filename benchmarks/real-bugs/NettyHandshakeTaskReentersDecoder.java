// source: netty#11854
// buggy:
// io.netty:netty-handler:4.1.70.Final+org.bouncycastle:bcpkix-jdk15on:1.69+io.netty:netty-tcnative-boringssl-static:2.0.46.Final
// fixed:
// io.netty:netty-handler:4.1.71.Final+org.bouncycastle:bcpkix-jdk15on:1.69+io.netty:netty-tcnative-boringssl-static:2.0.46.Final
// expect: use-after-release
// guilty: io.netty.handler.ssl.SslHandler$SslTasksRunner.runComplete
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.SelfSignedCertificate;
import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.TimeUnit;

/** A handshake task that runs in place resumes decoding, which frees the outer call's input. */
public class NettyHandshakeTaskReentersDecoder {
  static SslContext mutual(SslContextBuilder builder, SelfSignedCertificate identity)
      throws IOException {
    return builder
        .keyManager(identity.key(), identity.cert())
        .trustManager(identity.cert())
        .clientAuth(ClientAuth.REQUIRE)
        .protocols("TLSv1.2")
        .sslProvider(SslProvider.OPENSSL)
        .build();
  }

  public static void main(String[] args) throws Exception {
    SelfSignedCertificate identity = new SelfSignedCertificate("localhost");
    SslHandler accepting =
        mutual(SslContextBuilder.forServer(identity.key(), identity.cert()), identity)
            .newHandler(ByteBufAllocator.DEFAULT, Runnable::run);
    SslHandler connecting =
        mutual(SslContextBuilder.forClient(), identity)
            .newHandler(ByteBufAllocator.DEFAULT, Runnable::run);
    identity.delete();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(accepting)
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(connecting)
              .connect(server.localAddress())
              .sync()
              .channel();
      System.out.println("shook hands: " + connecting.handshakeFuture().await().isSuccess());
      client.close().await();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
