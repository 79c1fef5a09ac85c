// source: netty-incubator-codec-quic@2ea9aac
// buggy: io.netty:netty-codec-native-quic:4.2.9.Final:linux-x86_64
// io.netty:netty-codec-http:4.2.9.Final+org.bouncycastle:bcpkix-jdk18on:1.80
// fixed: io.netty:netty-codec-native-quic:4.2.10.Final:linux-x86_64
// io.netty:netty-codec-http:4.2.10.Final+org.bouncycastle:bcpkix-jdk18on:1.80
// expect: over-release
// guilty:
// io.netty.handler.codec.quic.QuicheQuicStreamChannel$QuicStreamChannelUnsafe.writeWithoutCheckChannelState
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.quic.InsecureQuicTokenHandler;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicClientCodecBuilder;
import io.netty.handler.codec.quic.QuicServerCodecBuilder;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.QuicStreamType;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.handler.ssl.util.SelfSignedCertificate;
import java.net.InetAddress;
import java.util.concurrent.TimeUnit;

/** A QUIC client writes a message to a stream that has no encoder for its type. */
public class NettyQuicStreamGivenHttpContent {
  public static void main(String[] args) throws Exception {
    SelfSignedCertificate identity = new SelfSignedCertificate();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel server =
          bind(
              loops,
              new QuicServerCodecBuilder()
                  .sslContext(
                      QuicSslContextBuilder.forServer(identity.key(), null, identity.cert())
                          .applicationProtocols("notes")
                          .build())
                  .tokenHandler(InsecureQuicTokenHandler.INSTANCE)
                  .initialMaxData(65536)
                  .initialMaxStreamDataBidirectionalRemote(65536)
                  .initialMaxStreamsBidirectional(1)
                  .streamHandler(new ChannelInboundHandlerAdapter())
                  .build());
      Channel client =
          bind(
              loops,
              new QuicClientCodecBuilder()
                  .sslContext(
                      QuicSslContextBuilder.forClient()
                          .trustManager(InsecureTrustManagerFactory.INSTANCE)
                          .applicationProtocols("notes")
                          .build())
                  .initialMaxData(65536)
                  .initialMaxStreamDataBidirectionalLocal(65536)
                  .build());
      QuicChannel connection =
          QuicChannel.newBootstrap(client)
              .handler(new ChannelInboundHandlerAdapter())
              .remoteAddress(server.localAddress())
              .connect()
              .get();
      QuicStreamChannel stream =
          connection
              .createStream(QuicStreamType.BIDIRECTIONAL, new ChannelInboundHandlerAdapter())
              .get();
      HttpContent note = new DefaultHttpContent(ByteBufUtil.writeAscii(stream.alloc(), "buy milk"));
      System.out.println(stream.writeAndFlush(note).await().cause());
      connection.close().sync();
      client.close().sync();
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
      identity.delete();
    }
  }

  static Channel bind(EventLoopGroup loops, ChannelHandler codec) throws InterruptedException {
    return new Bootstrap()
        .group(loops)
        .channel(NioDatagramChannel.class)
        .handler(codec)
        .bind(InetAddress.getLoopbackAddress(), 0)
        .sync()
        .channel();
  }
}
