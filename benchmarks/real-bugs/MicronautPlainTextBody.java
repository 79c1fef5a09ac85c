// source: micronaut-core#6970
// buggy: io.micronaut:micronaut-http-server-netty:3.3.1+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-server-netty:3.3.4+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.micronaut.http.server.netty.NettyHttpRequest.buildBody
import io.micronaut.context.*;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.MediaType;
import io.micronaut.inject.ExecutionHandle;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.web.router.*;
import java.net.Socket;
import java.util.Map;

/** A route takes a body of plain text. */
public class MicronautPlainTextBody {
  /** Stands in for what the annotation processor makes of a controller. */
  static class Routes extends DefaultRouteBuilder {
    @SuppressWarnings("unchecked")
    Routes() {
      super(ExecutionHandleLocator.EMPTY);
      Argument<?> order = Argument.of(String.class, "order");
      AbstractExecutableMethod method =
          new AbstractExecutableMethod(Routes.class, "take", Argument.STRING, order) {
            @Override
            protected Object invokeInternal(Object routes, Object[] arguments) {
              return take((String) arguments[0]);
            }
          };
      buildRoute(HttpMethod.POST, "/", ExecutionHandle.of(this, method))
          .consumes(MediaType.TEXT_PLAIN_TYPE)
          .body(order);
    }
  }

  static String take(String order) {
    return "Ordered " + order;
  }

  public static void main(String[] args) throws Exception {
    String body = "Two teas";
    String request =
        "POST / HTTP/1.1\r\nConnection: close\r\n"
            + "Content-Type: text/plain\r\n"
            + ("Content-Length: " + body.length() + "\r\n\r\n" + body);
    try (ApplicationContext context =
            ApplicationContext.builder()
                .deduceEnvironment(false)
                .singletons(new DefaultRouter(new Routes()))
                .properties(
                    Map.of("micronaut.server.host", "127.0.0.1", "micronaut.server.port", -1))
                .start();
        Socket client =
            new Socket("127.0.0.1", context.getBean(EmbeddedServer.class).start().getPort())) {
      client.getOutputStream().write(request.getBytes());
      System.out.println(new String(client.getInputStream().readAllBytes()));
    }
  }
}
