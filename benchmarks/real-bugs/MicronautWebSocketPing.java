// source: micronaut-core#4309
// buggy:
// io.micronaut:micronaut-http-server-netty:2.1.0+io.micronaut.graphql:micronaut-graphql:2.2.0+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.micronaut:micronaut-http-server-netty:2.1.1+io.micronaut.graphql:micronaut-graphql:2.2.0+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: io.micronaut.http.netty.websocket.AbstractNettyWebSocketHandler.handleWebSocketFrame
import graphql.GraphQL;
import graphql.schema.idl.*;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.URI;
import java.net.http.*;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.*;

/** A client pings the WebSocket of a GraphQL server. */
public class MicronautWebSocketPing {
  public static void main(String[] args) {
    TypeDefinitionRegistry types = new SchemaParser().parse("type Query { stock: Int }");
    RuntimeWiring wiring = RuntimeWiring.newRuntimeWiring().build();
    GraphQL graph =
        GraphQL.newGraphQL(new SchemaGenerator().makeExecutableSchema(types, wiring)).build();
    try (ApplicationContext context =
        ApplicationContext.builder()
            .deduceEnvironment(false)
            .singletons(graph)
            .properties(
                Map.of(
                    "micronaut.server.host",
                    "127.0.0.1",
                    "micronaut.server.port",
                    -1,
                    "graphql.graphql-ws.enabled",
                    true,
                    "graphql.graphql-ws.keep-alive-enabled",
                    false))
            .start()) {
      int port = context.getBean(EmbeddedServer.class).start().getPort();
      CompletableFuture<String> answer = new CompletableFuture<>();
      WebSocket.Listener listener =
          new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
              answer.complete("Pong");
              return null;
            }

            @Override
            public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
              answer.complete(reason);
              return null;
            }

            @Override
            public void onError(WebSocket socket, Throwable error) {
              answer.complete(error.toString());
            }
          };
      WebSocket socket =
          HttpClient.newHttpClient()
              .newWebSocketBuilder()
              .buildAsync(URI.create("ws://127.0.0.1:" + port + "/graphql-ws"), listener)
              .join();
      socket.sendPing(ByteBuffer.wrap("till 4".getBytes()));
      System.out.println(answer.orTimeout(30, TimeUnit.SECONDS).join());
      socket.abort();
    }
  }
}
