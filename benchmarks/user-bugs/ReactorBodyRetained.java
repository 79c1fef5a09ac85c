// buggy: io.projectreactor.netty:reactor-netty-http:1.4.0
// expect: leak
// guilty: ReactorBodyRetained$Uploads.store
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** A route retains each piece of a body, and never releases it. */
public class ReactorBodyRetained {
  static class Uploads {
    static void store(ByteBuf piece) {
      System.out.println(piece.retain().readLong());
    }
  }

  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle((request, response) -> request.receive().doOnNext(Uploads::store).then())
            .bindNow();
    System.out.println(
        HttpClient.create()
                .post()
                .uri("http://127.0.0.1:" + server.port())
                .send(Mono.just(Unpooled.wrappedBuffer(new byte[20])))
                .response()
                .onErrorComplete()
                .block()
            != null);
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
