// source: reactor-netty#3406
// buggy: io.projectreactor.netty:reactor-netty-core:1.1.22+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty-core:1.1.23+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: reactor.netty.ReactorNetty$OutboundThen.<init>
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.*;
import io.netty.channel.socket.SocketChannel;
import java.net.InetAddress;
import java.net.ServerSocket;
import reactor.netty.Connection;
import reactor.netty.tcp.*;

/** A message that the program keeps for a retry is sent on a connection that cannot write. */
public class ReactorSendAfterShutdown {
  public static void main(String[] args) throws Exception {
    try (ServerSocket peer = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Connection connection =
          TcpClient.newConnection().host("127.0.0.1").port(peer.getLocalPort()).connectNow();
      ((SocketChannel) connection.channel()).shutdownOutput().sync();
      ByteBuf message = ByteBufUtil.writeUtf8(connection.channel().alloc(), "price 12");
      connection.outbound().sendObject(message.retain()).then().onErrorComplete().block();
      try {
        System.out.println("to retry: " + message.toString(UTF_8));
        message.release();
      } finally {
        connection.disposeNow();
        TcpResources.disposeLoopsAndConnectionsLater().block();
      }
    }
  }
}
