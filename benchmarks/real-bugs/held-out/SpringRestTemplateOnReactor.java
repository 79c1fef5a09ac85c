// source: spring-framework@b24221754aa
// buggy:
// org.springframework:spring-web:6.1.5+org.springframework:spring-context:6.1.5+io.projectreactor.netty:reactor-netty-http:1.1.18+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.springframework:spring-web:6.1.6+org.springframework:spring-context:6.1.6+io.projectreactor.netty:reactor-netty-http:1.1.18+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.springframework.http.client.ReactorNettyClientResponse.close
import org.springframework.http.client.ReactorNettyClientRequestFactory;
import org.springframework.web.client.RestTemplate;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** A blocking template fetches a line of text through Reactor Netty. */
public class SpringRestTemplateOnReactor {
  public static void main(String[] args) {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle((request, response) -> response.sendString(Mono.just("Two teas")))
            .bindNow();
    RestTemplate template = new RestTemplate(new ReactorNettyClientRequestFactory());
    System.out.println(template.getForObject("http://127.0.0.1:" + server.port(), String.class));
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
