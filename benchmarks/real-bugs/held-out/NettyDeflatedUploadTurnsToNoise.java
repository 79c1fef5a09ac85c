// source: netty@7f4ade7e7d
// buggy: io.netty:netty-codec-http:4.1.17.Final
// fixed: io.netty:netty-codec-http:4.1.18.Final
// expect: leak
// guilty: io.netty.handler.codec.http.HttpContentDecoder.cleanup
// java: --add-opens=java.base/java.nio=ALL-UNNAMED
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpContentDecompressor;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;

/** A server inflates an upload until it turns corrupt, then stops inflating and hangs up. */
public class NettyDeflatedUploadTurnsToNoise {
  public static void main(String[] args) throws Exception {
    byte[] body = new byte[64];
    Arrays.fill(body, (byte) 0xff);
    Deflater deflater = new Deflater();
    deflater.setInput(new byte[5000]);
    deflater.deflate(body, 0, body.length, Deflater.SYNC_FLUSH);
    deflater.end();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(
                  new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                      channel
                          .pipeline()
                          .addLast(
                              new HttpServerCodec(), new HttpContentDecompressor(), new HangUp());
                    }
                  })
              .bind(loopback, 0)
              .sync()
              .channel();
      int port = ((InetSocketAddress) server.localAddress()).getPort();
      try (Socket client = new Socket(loopback, port)) {
        String head =
            "PUT /log HTTP/1.1\r\nContent-Encoding: deflate\r\nContent-Length: 64\r\n\r\n";
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        request.write(head.getBytes(StandardCharsets.US_ASCII));
        request.write(body);
        request.writeTo(client.getOutputStream());
        client.getInputStream().readAllBytes();
      }
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  static class HangUp extends ChannelInboundHandlerAdapter {
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      System.out.println(cause);
      context
          .executor()
          .execute(
              () -> {
                if (context.pipeline().get(HttpContentDecompressor.class) != null) {
                  context.pipeline().remove(HttpContentDecompressor.class);
                }
                context.close();
              });
    }
  }
}
