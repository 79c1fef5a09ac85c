// source: rsocket-java#645
// buggy: io.rsocket:rsocket-transport-netty:0.12.2-RC2+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-transport-netty:0.12.2-RC4+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.rsocket.fragmentation.FrameReassembler.handleFollowsFlag
import io.rsocket.*;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.DefaultPayload;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpResources;

/** A server puts a long request together from its fragments. */
public class RSocketLongRequestReassembled {
  public static void main(String[] args) {
    RSocket counter =
        new AbstractRSocket() {
          @Override
          public Mono<Payload> requestResponse(Payload order) {
            int length = order.getDataUtf8().length();
            order.release();
            return Mono.just(DefaultPayload.create(length + " letters"));
          }
        };
    CloseableChannel server =
        RSocketFactory.receive()
            .fragment(1024)
            .acceptor((setup, peer) -> Mono.just(counter))
            .transport(TcpServerTransport.create("127.0.0.1", 0))
            .start()
            .block();
    RSocket client =
        RSocketFactory.connect()
            .fragment(1024)
            .transport(TcpClientTransport.create(server.address()))
            .start()
            .block();
    System.out.println(
        client
            .requestResponse(DefaultPayload.create("Tea and buns. ".repeat(200)))
            .map(
                reply -> {
                  String text = reply.getDataUtf8();
                  reply.release();
                  return text;
                })
            .onErrorResume(failure -> Mono.just(failure.toString()))
            .block());
    client.dispose();
    server.dispose();
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
