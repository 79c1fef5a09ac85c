// source: netty#9808
// buggy: io.netty:netty-codec-http:4.1.43.Final
// fixed: io.netty:netty-codec-http:4.1.44.Final
// expect: leak
// guilty: io.netty.handler.codec.http.websocketx.extensions.compression.DeflateDecoder.cleanup
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.handler.codec.http.websocketx.extensions.compression.WebSocketServerCompressionHandler;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;

/** A WebSocket server receives a compressed message whose second half is damaged. */
public class NettyCompressedFrameDamaged {
  public static void main(String[] args) throws Exception {
    byte[] payload = new byte[64];
    Arrays.fill(payload, (byte) 0xff);
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    deflater.setInput(new byte[5000]);
    deflater.deflate(payload, 0, payload.length, Deflater.SYNC_FLUSH);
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
                          .addLast(new HttpServerCodec(), new HttpObjectAggregator(1024))
                          .addLast(new WebSocketServerCompressionHandler())
                          .addLast(new WebSocketServerProtocolHandler("/chat", null, true));
                    }
                  })
              .bind(loopback, 0)
              .sync()
              .channel();
      int port = ((InetSocketAddress) server.localAddress()).getPort();
      try (Socket client = new Socket(loopback, port)) {
        String upgrade =
            "GET /chat HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAECAwQFBgcICQoLDA0ODw==\r\n"
                + "Sec-WebSocket-Extensions: permessage-deflate\r\n\r\n";
        client.getOutputStream().write(upgrade.getBytes(StandardCharsets.US_ASCII));
        StringBuilder reply = new StringBuilder();
        while (reply.indexOf("\r\n\r\n") < 0) {
          reply.append((char) client.getInputStream().readNBytes(1)[0]);
        }
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        // A final, compressed, binary frame with a mask of zeros.
        frame.write(new byte[] {(byte) 0xc2, (byte) (0x80 | payload.length), 0, 0, 0, 0});
        frame.write(payload);
        frame.writeTo(client.getOutputStream());
        client.getInputStream().readAllBytes();
      }
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
