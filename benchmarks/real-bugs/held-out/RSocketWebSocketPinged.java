// source: rsocket-java#707
// buggy: io.rsocket:rsocket-transport-netty:1.0.0-RC5+org.slf4j:slf4j-nop:1.7.36
// fixed: io.rsocket:rsocket-transport-netty:1.0.0-RC6+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.rsocket.transport.netty.server.WebsocketServerTransport$1.channelRead
// io.rsocket.transport.netty.server.WebsocketServerTransport.create
import io.rsocket.AbstractRSocket;
import io.rsocket.RSocketFactory;
import io.rsocket.transport.netty.server.*;
import java.net.URI;
import java.net.http.*;
import java.nio.ByteBuffer;
import java.util.concurrent.*;
import reactor.core.publisher.Mono;
import reactor.netty.http.HttpResources;

/** A client sends a WebSocket ping with some data to an RSocket server, and awaits the pong. */
public class RSocketWebSocketPinged {
  public static void main(String[] args) throws InterruptedException {
    CloseableChannel server =
        RSocketFactory.receive()
            .acceptor((setup, peer) -> Mono.just(new AbstractRSocket() {}))
            .transport(WebsocketServerTransport.create("127.0.0.1", 0))
            .start()
            .block();
    CountDownLatch answered = new CountDownLatch(1);
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onPong(WebSocket socket, ByteBuffer data) {
            answered.countDown();
            return null;
          }
        };
    URI address = URI.create("ws://127.0.0.1:" + server.address().getPort());
    WebSocket client =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, listener).join();
    client.sendPing(ByteBuffer.wrap("awake?".getBytes())).join();
    answered.await();
    client.abort();
    server.dispose();
    server.onClose().block();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
