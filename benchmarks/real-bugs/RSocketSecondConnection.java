// source: rsocket-java#843
// buggy: io.rsocket:rsocket-transport-netty:1.0.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-transport-netty:1.0.1+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.rsocket.core.RSocketConnector.setupPayload
import io.rsocket.*;
import io.rsocket.core.*;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.ByteBufPayload;
import io.rsocket.util.DefaultPayload;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpResources;

/** A connector with a pooled setup payload connects twice. */
public class RSocketSecondConnection {
  public static void main(String[] args) {
    CloseableChannel server =
        RSocketServer.create(SocketAcceptor.forRequestResponse(Mono::just))
            .bind(TcpServerTransport.create("127.0.0.1", 0))
            .block();
    Mono<RSocket> connection =
        RSocketConnector.create()
            .setupPayload(ByteBufPayload.create("till 4"))
            .connect(TcpClientTransport.create(server.address()));
    try {
      for (int shift = 0; shift < 2; shift++) {
        RSocket client = connection.block();
        Payload echo = client.requestResponse(DefaultPayload.create("ping")).block();
        System.out.println(echo.getDataUtf8());
        echo.release();
        client.dispose();
      }
    } finally {
      server.dispose();
      TcpResources.disposeLoopsAndConnectionsLater().block();
    }
  }
}
