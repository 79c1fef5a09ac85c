// source: reactor-netty@8a5cfffe9
// buggy: io.projectreactor.netty:reactor-netty:0.9.1.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty:0.9.2.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: reactor.netty.http.HttpOperations.send
import java.net.Socket;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** A server's rule for compression throws while a reply of one string is being sent. */
public class ReactorSingleReplyRefused {
  public static void main(String[] args) throws Exception {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .port(0)
            .compress(
                (request, response) -> {
                  throw new IllegalStateException("No rule for " + request.uri());
                })
            .handle((request, response) -> response.sendString(Mono.just("Two teas")))
            .bindNow();
    try (Socket client = new Socket("127.0.0.1", server.port())) {
      client
          .getOutputStream()
          .write("GET / HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n".getBytes());
      System.out.println(client.getInputStream().readAllBytes().length + " bytes");
    }
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
