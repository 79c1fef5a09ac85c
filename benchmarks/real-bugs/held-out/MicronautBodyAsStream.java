// source: micronaut-core#5683
// buggy: io.micronaut:micronaut-http-server-netty:2.5.7+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-server-netty:2.5.8+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.micronaut.http.server.netty.binders.InputStreamBodyBinder.bind
import io.micronaut.context.*;
import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.core.bind.annotation.Bindable;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.inject.ExecutionHandle;
import io.micronaut.inject.annotation.DefaultAnnotationMetadata;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.web.router.*;
import java.io.*;
import java.net.Socket;
import java.util.*;

/** A route reads the body of a request from an input stream. */
public class MicronautBodyAsStream {
  /** Stands in for what the annotation processor makes of a controller. */
  static class Routes extends DefaultRouteBuilder {
    @SuppressWarnings("unchecked")
    Routes() {
      super(ExecutionHandleLocator.EMPTY);
      Map<String, Map<CharSequence, Object>> own = Map.of(Body.class.getName(), Map.of());
      Map<String, Map<CharSequence, Object>> meta = Map.of(Bindable.class.getName(), Map.of());
      Map<String, List<String>> bindables =
          Map.of(Bindable.class.getName(), List.of(Body.class.getName()));
      AnnotationMetadata body = new DefaultAnnotationMetadata(own, meta, meta, own, bindables);
      Argument<?> order = Argument.of(InputStream.class, "order", body, (Argument<?>[]) null);
      AbstractExecutableMethod method =
          new AbstractExecutableMethod(Routes.class, "take", Argument.STRING, order) {
            @Override
            protected Object invokeInternal(Object routes, Object[] arguments) {
              try (InputStream in = (InputStream) arguments[0]) {
                return "Ordered " + new String(in.readAllBytes());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          };
      buildRoute(HttpMethod.POST, "/", ExecutionHandle.of(this, method))
          .consumes(MediaType.TEXT_PLAIN_TYPE)
          .body(order);
    }
  }

  public static void main(String[] args) throws Exception {
    String body = "Two teas";
    String request =
        "POST / HTTP/1.1\r\nConnection: close\r\n"
            + "Content-Type: text/plain\r\n"
            + ("Content-Length: " + body.length() + "\r\n\r\n" + body);
    Map<String, Object> settings =
        Map.of(
            "micronaut.server.host", "127.0.0.1",
            "micronaut.server.thread-selection", "IO",
            "micronaut.server.port", -1);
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
