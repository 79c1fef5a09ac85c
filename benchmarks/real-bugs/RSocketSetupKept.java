// source: rsocket-java#854
// buggy: io.rsocket:rsocket-transport-netty:1.0.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-transport-netty:1.0.1+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.rsocket.core.RSocketConnector.connect
import io.rsocket.*;
import io.rsocket.core.*;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.DefaultPayload;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpResources;

/** A client's acceptor retains the setup payload, and reads it once the connection is in use. */
public class RSocketSetupKept {
  public static void main(String[] args) {
    CloseableChannel server =
        RSocketServer.create(SocketAcceptor.forRequestResponse(Mono::just))
            .bind(TcpServerTransport.create("127.0.0.1", 0))
            .block();
    CompletableFuture<ConnectionSetupPayload> kept = new CompletableFuture<>();
    RSocket client =
        RSocketConnector.create()
            .setupPayload(DefaultPayload.create("till 4"))
            .acceptor(
                (setup, peer) -> {
                  kept.complete(setup.retain());
                  return Mono.just(new RSocket() {});
                })
            .connect(TcpClientTransport.create(server.address()))
            .block();
    try {
      client.requestResponse(DefaultPayload.create("ping")).block().release();
      System.out.println(kept.join().getDataUtf8());
      kept.join().release();
    } finally {
      client.dispose();
      server.dispose();
      TcpResources.disposeLoopsAndConnectionsLater().block();
    }
  }
}
