// source: reactor-netty#3246
// buggy: io.projectreactor.netty:reactor-netty-http:1.1.19+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty-http:1.1.20+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: reactor.netty.http.HttpOperations.sendObject
import io.netty.buffer.*;
import java.net.Socket;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** A cached page is sent while the predicate that chooses compression throws. */
public class ReactorCompressionChoiceFails {
  public static void main(String[] args) throws Exception {
    ByteBuf page = ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, "<h1>Shop</h1>");
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .compress(
                (request, response) ->
                    Boolean.parseBoolean(request.requestHeaders().get("Zip").trim()))
            .handle((request, response) -> response.sendObject(page.retain()))
            .bindNow();
    try (Socket client = new Socket("127.0.0.1", server.port())) {
      client.getOutputStream().write("GET / HTTP/1.1\r\nHost: shop\r\n\r\n".getBytes());
      client.getInputStream().read();
    }
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
    page.release();
  }
}
