// source: spring-framework#37026
// buggy:
// org.springframework:spring-messaging:7.0.8+org.springframework:spring-context:7.0.8+io.rsocket:rsocket-transport-netty:1.1.5+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.springframework:spring-messaging:7.0.9+org.springframework:spring-context:7.0.9+io.rsocket:rsocket-transport-netty:1.1.5+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.springframework.messaging.rsocket.annotation.support.MessagingRSocket.createHeaders
import io.rsocket.RSocket;
import io.rsocket.core.*;
import io.rsocket.frame.decoder.PayloadDecoder;
import io.rsocket.transport.netty.client.TcpClientTransport;
import io.rsocket.transport.netty.server.*;
import io.rsocket.util.DefaultPayload;
import org.springframework.messaging.rsocket.annotation.support.RSocketMessageHandler;
import reactor.netty.tcp.TcpResources;

/** A client sends plain text where the server expects composite metadata. */
public class SpringUnreadableRoute {
  public static void main(String[] args) {
    RSocketMessageHandler handler = new RSocketMessageHandler();
    handler.afterPropertiesSet();
    CloseableChannel server =
        RSocketServer.create(handler.responder())
            .payloadDecoder(PayloadDecoder.ZERO_COPY)
            .bind(TcpServerTransport.create("127.0.0.1", 0))
            .block();
    RSocket client =
        RSocketConnector.create()
            .metadataMimeType("message/x.rsocket.composite-metadata.v0")
            .connect(TcpClientTransport.create(server.address()))
            .block();
    System.out.println(
        client
            .requestResponse(DefaultPayload.create("pears", "stock"))
            .toFuture()
            .handle((reply, failure) -> String.valueOf(failure))
            .join());
    client.dispose();
    server.dispose();
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
