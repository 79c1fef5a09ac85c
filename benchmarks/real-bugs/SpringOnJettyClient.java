// source: spring-framework#35319
// buggy:
// org.springframework:spring-webflux:6.2.10+org.springframework:spring-context:6.2.10+org.eclipse.jetty:jetty-client:12.0.25+org.eclipse.jetty:jetty-reactive-httpclient:4.0.11+org.slf4j:slf4j-nop:2.0.20
// fixed:
// org.springframework:spring-webflux:6.2.11+org.springframework:spring-context:6.2.11+org.eclipse.jetty:jetty-client:12.0.25+org.eclipse.jetty:jetty-reactive-httpclient:4.0.11+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.springframework.core.io.buffer.JettyDataBuffer.<init>
import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import org.eclipse.jetty.client.HttpClient;
import org.springframework.http.client.reactive.JettyClientHttpConnector;
import org.springframework.web.reactive.function.client.WebClient;

/** WebClient reads a body to its end through Jetty's client. */
public class SpringOnJettyClient {
  public static void main(String[] args) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 500);
          exchange.getResponseBody().write(new byte[500]);
          exchange.close();
        });
    server.start();
    HttpClient jetty = new HttpClient();
    byte[] body =
        WebClient.builder()
            .clientConnector(new JettyClientHttpConnector(jetty))
            .build()
            .get()
            .uri("http://127.0.0.1:" + server.getAddress().getPort())
            .retrieve()
            .bodyToMono(byte[].class)
            .block();
    System.out.println(body.length);
    jetty.stop();
    server.stop(0);
  }
}
