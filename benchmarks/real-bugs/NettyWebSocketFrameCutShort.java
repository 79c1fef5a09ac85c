// source: netty#1874
// buggy: io.netty:netty-codec-http:4.0.9.Final
// fixed: io.netty:netty-codec-http:4.0.10.Final
// expect: leak
// guilty: io.netty.handler.codec.http.websocketx.WebSocket08FrameDecoder.decode
// io.netty.handler.codec.http.websocketx.WebSocket08FrameDecoder.channelInactive
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;

/** A peer hangs up after three of the ten bytes of a WebSocket frame. */
public class NettyWebSocketFrameCutShort {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel.pipeline().addLast(new WebSocket13FrameDecoder(false, false, 1024));
                    }
                  })
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      InetSocketAddress address = (InetSocketAddress) server.localAddress();
      try (Socket client = new Socket(address.getAddress(), address.getPort())) {
        client.getOutputStream().write(new byte[] {(byte) 0x82, 10, 1, 2, 3});
        client.shutdownOutput();
        System.out.println(client.getInputStream().readAllBytes().length + " bytes");
      }
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
