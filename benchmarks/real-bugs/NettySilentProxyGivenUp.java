// source: netty ProxyHandler.handlerRemoved
// buggy: io.netty:netty-handler-proxy:4.2.18.Final
// fixed: io.netty:netty-handler-proxy:4.2.19.Final
// expect: leak
// guilty: io.netty.handler.proxy.ProxyHandler.handlerRemoved
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.proxy.Socks5ProxyHandler;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** A client writes while its proxy has not answered, then removes the proxy handler and closes. */
public class NettySilentProxyGivenUp {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Socks5ProxyHandler proxy = new Socks5ProxyHandler(listener.getLocalSocketAddress());
      proxy.setConnectTimeoutMillis(0);
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(proxy)
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      client
          .eventLoop()
          .submit(
              () -> {
                client.writeAndFlush(client.alloc().buffer().writeLong(7));
                client.pipeline().remove(proxy);
              })
          .sync();
      client.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
