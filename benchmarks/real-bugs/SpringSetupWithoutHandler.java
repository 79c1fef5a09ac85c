// source: spring-framework#32424
// buggy:
// org.springframework:spring-messaging:6.1.6+org.springframework:spring-context:6.1.6+io.rsocket:rsocket-transport-netty:1.1.4+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.springframework:spring-messaging:6.1.7+org.springframework:spring-context:6.1.7+io.rsocket:rsocket-transport-netty:1.1.4+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.springframework.messaging.rsocket.annotation.support.RSocketMessageHandler.handleNoMatch
import io.netty.buffer.PooledByteBufAllocator;
import io.rsocket.RSocket;
import io.rsocket.core.RSocketConnector;
import io.rsocket.core.RSocketServer;
import io.rsocket.frame.decoder.PayloadDecoder;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.CloseableChannel;
import io.rsocket.transport.netty.server.TcpServerTransport;
import io.rsocket.util.DefaultPayload;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.messaging.rsocket.RSocketStrategies;
import org.springframework.messaging.rsocket.annotation.support.RSocketMessageHandler;
import reactor.netty.tcp.TcpResources;

/** A client connects with a setup payload to a server that has no handler for connections. */
public class SpringSetupWithoutHandler {
  public static void main(String[] args) throws InterruptedException {
    RSocketMessageHandler handler = new RSocketMessageHandler();
    handler.setHandlers(List.of(new Object()));
    handler.setRSocketStrategies(
        RSocketStrategies.builder()
            .dataBufferFactory(new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT))
            .build());
    handler.afterPropertiesSet();
    CountDownLatch accepted = new CountDownLatch(1);
    CloseableChannel server =
        RSocketServer.create(
                (setup, peer) ->
                    handler.responder().accept(setup, peer).doFinally(end -> accepted.countDown()))
            .payloadDecoder(PayloadDecoder.ZERO_COPY)
            .bindNow(TcpServerTransport.create("127.0.0.1", 0));
    RSocket client =
        RSocketConnector.create()
            .dataMimeType("text/plain")
            .metadataMimeType("text/plain")
            .setupPayload(DefaultPayload.create("till 4"))
            .connect(TcpClientTransport.create(server.address()))
            .block();
    accepted.await();
    client.dispose();
    client.onClose().onErrorComplete().block();
    server.dispose();
    server.onClose().block();
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
