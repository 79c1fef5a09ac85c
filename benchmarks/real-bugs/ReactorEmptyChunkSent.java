// source: reactor-netty@f2dee03bd
// buggy: io.projectreactor.netty:reactor-netty:0.9.1.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty:0.9.2.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: reactor.netty.channel.MonoSendMany$SendManyInner.run
import java.net.*;
import reactor.core.publisher.Flux;
import reactor.netty.Connection;
import reactor.netty.tcp.*;

/** A client sends three pieces of text, of which one is empty. */
public class ReactorEmptyChunkSent {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Connection connection =
          TcpClient.newConnection().host("127.0.0.1").port(server.getLocalPort()).connectNow();
      try (Socket peer = server.accept()) {
        connection.outbound().sendString(Flux.just("Tea", "", " and buns")).then().block();
        connection.disposeNow();
        System.out.println(new String(peer.getInputStream().readAllBytes()));
      }
    }
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
