// source: micronaut-core#6707
// buggy: io.micronaut:micronaut-http-server-netty:3.2.3+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-server-netty:3.2.4+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: io.micronaut.http.server.netty.FormDataHttpContentProcessor.onData
import io.micronaut.context.*;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.MediaType;
import io.micronaut.inject.ExecutionHandle;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.web.router.*;
import java.net.Socket;
import java.util.Map;

/** A route takes a form on a server that may keep form data on disk. */
public class MicronautFormOnDisk {
  /** Stands in for what the annotation processor makes of a controller. */
  static class Routes extends DefaultRouteBuilder {
    @SuppressWarnings("unchecked")
    Routes() {
      super(ExecutionHandleLocator.EMPTY);
      Argument<?> order = Argument.of(Map.class, "order");
      AbstractExecutableMethod method =
          new AbstractExecutableMethod(Routes.class, "take", Argument.STRING, order) {
            @Override
            protected Object invokeInternal(Object routes, Object[] arguments) {
              return "Ordered " + arguments[0];
            }
          };
      buildRoute(HttpMethod.POST, "/", ExecutionHandle.of(this, method))
          .consumes(MediaType.APPLICATION_FORM_URLENCODED_TYPE)
          .body(order);
    }
  }

  public static void main(String[] args) throws Exception {
    String body = "item=tea";
    String request =
        "POST / HTTP/1.1\r\nConnection: close\r\n"
            + "Content-Type: application/x-www-form-urlencoded\r\n"
            + ("Content-Length: " + body.length() + "\r\n\r\n" + body);
    Map<String, Object> settings =
        Map.of(
            "micronaut.server.host",
            "127.0.0.1",
            "micronaut.server.multipart.disk",
            true,
            "micronaut.server.port",
            -1);
    try (ApplicationContext context =
            ApplicationContext.builder()
                .deduceEnvironment(false)
                .singletons(new DefaultRouter(new Routes()))
                .properties(settings)
                .start();
        Socket client =
            new Socket("127.0.0.1", context.getBean(EmbeddedServer.class).start().getPort())) {
      client.getOutputStream().write(request.getBytes());
      System.out.println(new String(client.getInputStream().readAllBytes()));
    }
  }
}
