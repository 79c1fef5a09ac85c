// source: spring-security#9345
// buggy:
// org.springframework.security:spring-security-rsocket:5.5.0+io.rsocket:rsocket-transport-netty:1.1.1+io.rsocket:rsocket-core:1.1.1+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.springframework.security:spring-security-rsocket:5.5.1+io.rsocket:rsocket-transport-netty:1.1.1+io.rsocket:rsocket-core:1.1.1+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: org.springframework.security.rsocket.core.PayloadInterceptorRSocket.requestChannel
import io.rsocket.*;
import io.rsocket.core.*;
import io.rsocket.frame.decoder.PayloadDecoder;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.DefaultPayload;
import java.util.List;
import org.springframework.security.rsocket.core.PayloadSocketAcceptorInterceptor;
import reactor.core.publisher.*;
import reactor.netty.tcp.TcpResources;

/** A secured server counts the letters sent on a channel, and releases what it has to drop. */
public class SecurityChannelFirstPayload {
  static String take(Payload payload) {
    String text = payload.getDataUtf8();
    payload.release();
    return text;
  }

  public static void main(String[] args) {
    PayloadSocketAcceptorInterceptor security =
        new PayloadSocketAcceptorInterceptor(List.of((exchange, chain) -> chain.next(exchange)));
    SocketAcceptor counter =
        SocketAcceptor.forRequestChannel(
            orders ->
                Flux.from(orders)
                    .doOnDiscard(Payload.class, Payload::release)
                    .map(order -> DefaultPayload.create(take(order).length() + " letters")));
    CloseableChannel server =
        RSocketServer.create(security.apply(counter))
            .payloadDecoder(PayloadDecoder.ZERO_COPY)
            .bindNow(TcpServerTransport.create("127.0.0.1", 0));
    RSocket client =
        RSocketConnector.create()
            .dataMimeType("text/plain")
            .metadataMimeType("text/plain")
            .connect(TcpClientTransport.create(server.address()))
            .block();
    client
        .requestChannel(Flux.just(DefaultPayload.create("Two teas")))
        .map(SecurityChannelFirstPayload::take)
        .onErrorResume(failure -> Mono.just(failure.toString()))
        .doOnNext(System.out::println)
        .blockLast();
    client.dispose();
    server.dispose();
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
