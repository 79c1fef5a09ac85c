// source: micronaut-core#6759
// buggy: io.micronaut:micronaut-http-server-netty:3.2.6+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-server-netty:3.2.7+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.micronaut.http.server.netty.multipart.NettyCompletedFileUpload.getBytes
import io.micronaut.context.*;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.MediaType;
import io.micronaut.http.multipart.CompletedFileUpload;
import io.micronaut.inject.ExecutionHandle;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.web.router.*;
import java.io.*;
import java.net.Socket;
import java.util.Map;

/** A route reads the bytes of an uploaded file. */
public class MicronautUploadAsBytes {
  /** Stands in for what the annotation processor makes of a controller. */
  static class Routes extends DefaultRouteBuilder {
    @SuppressWarnings("unchecked")
    Routes() {
      super(ExecutionHandleLocator.EMPTY);
      Argument<?> order = Argument.of(CompletedFileUpload.class, "order");
      AbstractExecutableMethod method =
          new AbstractExecutableMethod(Routes.class, "take", Argument.STRING, order) {
            @Override
            protected Object invokeInternal(Object routes, Object[] arguments) {
              return take((CompletedFileUpload) arguments[0]);
            }
          };
      buildRoute(HttpMethod.POST, "/", ExecutionHandle.of(this, method))
          .consumes(MediaType.MULTIPART_FORM_DATA_TYPE);
    }
  }

  static String take(CompletedFileUpload order) {
    try {
      return "Ordered " + new String(order.getBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void main(String[] args) throws Exception {
    String body =
        "--cut\r\nContent-Disposition: form-data; name=\"order\"; filename=\"order.txt\"\r\n"
            + "Content-Type: text/plain\r\n\r\nTwo teas\r\n--cut--\r\n";
    String request =
        "POST / HTTP/1.1\r\nConnection: close\r\n"
            + "Content-Type: multipart/form-data; boundary=cut\r\n"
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
