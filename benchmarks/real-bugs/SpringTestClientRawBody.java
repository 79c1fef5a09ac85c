// source: spring-framework#36050
// buggy:
// org.springframework:spring-test:7.0.2+org.springframework:spring-webflux:7.0.2+org.springframework:spring-context:7.0.2+io.projectreactor.netty:reactor-netty-http:1.3.1+org.slf4j:slf4j-nop:2.0.20
// fixed:
// org.springframework:spring-test:7.0.3+org.springframework:spring-webflux:7.0.3+org.springframework:spring-context:7.0.3+io.projectreactor.netty:reactor-netty-http:1.3.1+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.springframework.test.web.reactive.server.WiretapConnector$WiretapRecorder.getContent
import java.time.Duration;
import org.springframework.test.web.reactive.server.WebTestClient;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** The test client gives the bytes of a response that no decoder has read. */
public class SpringTestClientRawBody {
  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle((in, out) -> out.sendString(Mono.just("Price list")))
            .bindNow();
    byte[] body =
        WebTestClient.bindToServer()
            .baseUrl("http://127.0.0.1:" + server.port())
            .responseTimeout(Duration.ofMinutes(1))
            .build()
            .get()
            .exchange()
            .returnResult(String.class)
            .getResponseBodyContent();
    System.out.println(new String(body));
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
