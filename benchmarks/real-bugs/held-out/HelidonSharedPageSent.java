// source: helidon#795
// buggy: io.helidon.webserver:helidon-webserver:1.1.2
// fixed: io.helidon.webserver:helidon-webserver:1.2.0
// expect: over-release
// guilty: io.helidon.webserver.BareResponseImpl.initWriteResponse
import io.helidon.common.http.DataChunk;
import io.helidon.common.reactive.ReactiveStreamsAdapter;
import io.helidon.webserver.*;
import io.netty.buffer.*;
import java.net.*;
import reactor.core.publisher.Mono;

/** A route sends a shared page as a read-only chunk, which holds a reference until it is sent. */
public class HelidonSharedPageSent {
  public static void main(String[] args) throws Exception {
    ByteBuf page = ByteBufUtil.writeUtf8(PooledByteBufAllocator.DEFAULT, "In stock");
    Handler stock =
        (request, response) -> {
          DataChunk chunk = DataChunk.create(false, page.retain().nioBuffer(), page::release, true);
          response.send(ReactiveStreamsAdapter.publisherToFlow(Mono.just(chunk)));
        };
    InetAddress loopback = InetAddress.getByName("127.0.0.1");
    WebServer server =
        WebServer.create(
            ServerConfiguration.builder().bindAddress(loopback).port(0).build(),
            Routing.builder().get("/", stock).build());
    server.start().toCompletableFuture().join();
    try (Socket client = new Socket(loopback, server.port())) {
      client
          .getOutputStream()
          .write("GET / HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n".getBytes());
      System.out.println(new String(client.getInputStream().readAllBytes()));
    } finally {
      server.shutdown().toCompletableFuture().join();
      page.release();
    }
  }
}
