// source: async-http-client#2197
// buggy: org.asynchttpclient:async-http-client:3.0.10+org.slf4j:slf4j-nop:2.0.20
// fixed: org.asynchttpclient:async-http-client:3.0.11+org.slf4j:slf4j-nop:2.0.20
// expect: over-release
// guilty: org.asynchttpclient.netty.request.body.NettyByteBufBody.byteBuf
import com.sun.net.httpserver.HttpServer;
import io.netty.buffer.*;
import java.net.InetSocketAddress;
import org.asynchttpclient.*;

/** A POST whose body is a pooled buffer meets a server that asks for a password first. */
public class AsyncHttpBodyAfterChallenge {
  public static void main(String[] args) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          boolean known = exchange.getRequestHeaders().containsKey("Authorization");
          exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"shop\"");
          exchange.sendResponseHeaders(known ? 201 : 401, -1);
          exchange.close();
        });
    server.start();
    ByteBuf body = PooledByteBufAllocator.DEFAULT.buffer().writeBytes("Two teas".getBytes());
    Realm realm = Dsl.basicAuthRealm("till", "example").build();
    try (AsyncHttpClient client = Dsl.asyncHttpClient(Dsl.config().setRealm(realm))) {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/orders";
      System.out.println(client.preparePost(url).setBody(body).execute().get().getStatusCode());
    } finally {
      server.stop(0);
      // Some releases take the body over, and others leave it with the caller.
      if (body.refCnt() > 0) {
        body.release();
      }
    }
  }
}
