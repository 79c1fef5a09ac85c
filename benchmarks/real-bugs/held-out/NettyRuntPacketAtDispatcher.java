// source: netty QuicCodecDispatcher.channelRead
// buggy: io.netty:netty-codec-native-quic:4.2.21.Final:linux-x86_64
// org.bouncycastle:bcpkix-jdk18on:1.80
// fixed: io.netty:netty-codec-native-quic:4.2.22.Final:linux-x86_64
// org.bouncycastle:bcpkix-jdk18on:1.80
// expect: leak
// guilty: io.netty.handler.codec.quic.QuicCodecDispatcher.channelRead
// io.netty.handler.codec.quic.QuicCodecDispatcher.getDestinationConnectionId
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.quic.InsecureQuicTokenHandler;
import io.netty.handler.codec.quic.QuicCodecDispatcher;
import io.netty.handler.codec.quic.QuicConnectionIdGenerator;
import io.netty.handler.codec.quic.QuicServerCodecBuilder;
import io.netty.handler.codec.quic.QuicSslContext;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.handler.ssl.util.SelfSignedCertificate;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A QUIC server behind a dispatcher receives a datagram that is too short for its header. */
public class NettyRuntPacketAtDispatcher {
  public static void main(String[] args) throws Exception {
    SelfSignedCertificate identity = new SelfSignedCertificate();
    QuicSslContext tls =
        QuicSslContextBuilder.forServer(identity.key(), null, identity.cert())
            .applicationProtocols("notes")
            .build();
    QuicCodecDispatcher dispatcher =
        new QuicCodecDispatcher() {
          @Override
          protected void initChannel(Channel channel, int idLength, QuicConnectionIdGenerator ids) {
            channel
                .pipeline()
                .addLast(
                    new QuicServerCodecBuilder()
                        .sslContext(tls)
                        .tokenHandler(InsecureQuicTokenHandler.INSTANCE)
                        .localConnectionIdLength(idLength)
                        .connectionIdAddressGenerator(ids)
                        .streamHandler(new ChannelInboundHandlerAdapter())
                        .build());
          }
        };
    CountDownLatch read = new CountDownLatch(1);
    InetAddress loopback = InetAddress.getLoopbackAddress();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (DatagramSocket client = new DatagramSocket(0, loopback)) {
      Channel server =
          new Bootstrap()
              .group(loops)
              .channel(NioDatagramChannel.class)
              .handler(dispatcher)
              .bind(loopback, 0)
              .sync()
              .channel();
      server
          .pipeline()
          .addFirst(
              new ChannelInboundHandlerAdapter() {
                @Override
                public void channelReadComplete(ChannelHandlerContext context) {
                  context.fireChannelReadComplete();
                  read.countDown();
                }
              });
      server.eventLoop().submit(() -> {}).sync();
      byte[] runt = {0x40, 1, 2, 3, 4};
      client.send(new DatagramPacket(runt, runt.length, server.localAddress()));
      read.await();
      server.close().sync();
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
      identity.delete();
    }
  }
}
