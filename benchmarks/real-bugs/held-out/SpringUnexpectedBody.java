// source: spring-framework@57558a481a2
// buggy:
// org.springframework:spring-webflux:5.1.6.RELEASE+io.projectreactor.netty:reactor-netty:0.8.8.RELEASE+org.slf4j:slf4j-nop:1.7.36+org.springframework:spring-context:5.1.6.RELEASE
// fixed:
// org.springframework:spring-webflux:5.1.7.RELEASE+io.projectreactor.netty:reactor-netty:0.8.8.RELEASE+org.slf4j:slf4j-nop:1.7.36+org.springframework:spring-context:5.1.7.RELEASE
// expect: leak
// guilty:
// org.springframework.web.reactive.result.method.annotation.AbstractMessageReaderArgumentResolver.readBody
import java.net.Socket;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.http.server.reactive.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.reactive.config.WebFluxConfigurationSupport;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** A client posts a body without a content type to a controller that wants an object. */
public class SpringUnexpectedBody {
  public static class Order {}

  @RestController
  public static class Orders {
    @PostMapping("/orders")
    public void place(@RequestBody Order order) {}
  }

  public static void main(String[] args) throws Exception {
    try (var context =
        new AnnotationConfigApplicationContext(WebFluxConfigurationSupport.class, Orders.class)) {
      HttpHandler handler = WebHttpHandlerBuilder.applicationContext(context).build();
      DisposableServer server =
          HttpServer.create()
              .host("127.0.0.1")
              .port(0)
              .handle(new ReactorHttpHandlerAdapter(handler))
              .bindNow();
      String request =
          "POST /orders HTTP/1.1\r\n"
              + "Host: shop\r\n"
              + "Connection: close\r\n"
              + "Content-Length: 3\r\n\r\n"
              + "tea";
      try (Socket client = new Socket("127.0.0.1", server.port())) {
        client.getOutputStream().write(request.getBytes());
        System.out.println(new String(client.getInputStream().readAllBytes(), 0, 12));
      }
      server.disposeNow();
      HttpResources.disposeLoopsAndConnectionsLater().block();
    }
  }
}
