// source: rsocket-java#894
// buggy: io.rsocket:rsocket-transport-netty:1.0.1+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-transport-netty:1.0.2+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: io.rsocket.core.RSocketRequester.handleRequestStream
// io.rsocket.core.RequestOperator.request
import io.rsocket.*;
import io.rsocket.core.*;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.ByteBufPayload;
import io.rsocket.util.DefaultPayload;
import java.util.concurrent.CompletableFuture;
import org.reactivestreams.Subscription;
import reactor.core.publisher.Flux;
import reactor.netty.tcp.TcpResources;

/** A client cancels its subscription to a stream that the server has already completed. */
public class RSocketCancelFinishedStream {
  public static void main(String[] args) {
    CloseableChannel server =
        RSocketServer.create(SocketAcceptor.forRequestStream(Flux::just))
            .bind(TcpServerTransport.create("127.0.0.1", 0))
            .block();
    RSocket client =
        RSocketConnector.connectWith(TcpClientTransport.create(server.address())).block();
    try {
      CompletableFuture<Subscription> subscription = new CompletableFuture<>();
      client
          .requestStream(ByteBufPayload.create("prices"))
          .doOnSubscribe(subscription::complete)
          .doOnNext(Payload::release)
          .blockLast();
      // A second round trip waits until the event loop is done with the first.
      client.requestStream(DefaultPayload.create("stock")).doOnNext(Payload::release).blockLast();
      subscription.join().cancel();
    } finally {
      client.dispose();
      server.dispose();
      TcpResources.disposeLoopsAndConnectionsLater().block();
    }
  }
}
