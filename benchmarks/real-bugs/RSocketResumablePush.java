// source: rsocket-java#1009
// buggy: io.rsocket:rsocket-transport-netty:1.1.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-transport-netty:1.1.1+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.rsocket.resume.InMemoryResumableFramesStore.onNext
import io.rsocket.*;
import io.rsocket.core.*;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.DefaultPayload;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpResources;

/** A client pushes metadata over a session that can be resumed. */
public class RSocketResumablePush {
  public static void main(String[] args) {
    CompletableFuture<String> pushed = new CompletableFuture<>();
    RSocket till =
        new RSocket() {
          @Override
          public Mono<Void> metadataPush(Payload payload) {
            String metadata = payload.getMetadataUtf8();
            payload.release();
            pushed.complete(metadata);
            return Mono.empty();
          }
        };
    CloseableChannel server =
        RSocketServer.create(SocketAcceptor.with(till))
            .resume(new Resume())
            .bind(TcpServerTransport.create("127.0.0.1", 0))
            .block();
    RSocket client =
        RSocketConnector.create()
            .resume(new Resume())
            .connect(TcpClientTransport.create(server.address()))
            .block();
    client.metadataPush(DefaultPayload.create("", "till 4")).subscribe();
    System.out.println(pushed.join());
    client.dispose();
    server.dispose();
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
