// source: netty#5860
// buggy: io.netty:netty-handler:4.1.5.Final
// fixed: io.netty:netty-handler:4.1.6.Final
// expect: use-after-release
// guilty: io.netty.handler.ssl.SslHandler.unwrap
// io.netty.handler.ssl.SslHandler.wrap
// io.netty.handler.ssl.SslHandler.wrapNonAppData
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.security.Security;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** A client takes TLS out of its pipeline as soon as the handshake is done. */
public class NettyPlainTextAfterHandshake {
  static SslHandler tls(SSLContext context, boolean client) {
    SSLEngine engine = context.createSSLEngine();
    engine.setUseClientMode(client);
    engine.setEnabledProtocols(new String[] {"TLSv1.2"});
    engine.setEnabledCipherSuites(new String[] {"TLS_ECDH_anon_WITH_AES_128_CBC_SHA"});
    return new SslHandler(engine);
  }

  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      // An anonymous cipher suite spares the program a certificate.
      Security.setProperty("jdk.tls.disabledAlgorithms", "SSLv3");
      SSLContext context = SSLContext.getDefault();
      CountDownLatch shaken = new CountDownLatch(1);
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(tls(context, false));
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .option(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .handler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      SslHandler handler = tls(context, true);
                      channel.pipeline().addLast(handler);
                      handler
                          .handshakeFuture()
                          .addListener(
                              handshake -> {
                                System.out.println("handshake: " + handshake.isSuccess());
                                channel.pipeline().remove(handler);
                                shaken.countDown();
                              });
                    }
                  })
              .connect(server.localAddress())
              .sync()
              .channel();
      shaken.await();
      client.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
