// source: micronaut-core#3618
// buggy: io.micronaut:micronaut-http-server-netty:2.0.0+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-server-netty:2.0.1+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.micronaut.http.server.netty.NettyHttpRequest.addContent
import io.micronaut.context.*;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.MediaType;
import io.micronaut.inject.ExecutionHandle;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.web.router.*;
import java.io.*;
import java.net.Socket;
import java.util.Map;

/** A client posts plain text over HTTP/2, and the next frame arrives in two pieces. */
public class MicronautTextOverHttp2 {
  static final String UPGRADE =
      "GET / HTTP/1.1\r\nHost: shop\r\nConnection: Upgrade, HTTP2-Settings\r\n"
          + "Upgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n\r\n";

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
              return "Ordered " + arguments[0];
            }
          };
      buildRoute(HttpMethod.POST, "/", ExecutionHandle.of(this, method))
          .consumes(MediaType.TEXT_PLAIN_TYPE)
          .body(order);
    }
  }

  public static void main(String[] args) throws Exception {
    Map<String, Object> settings =
        Map.of(
            "micronaut.server.host", "127.0.0.1",
            "micronaut.server.http-version", "2.0",
            "micronaut.server.port", -1);
    try (ApplicationContext context =
            ApplicationContext.build()
                .deduceEnvironment(false)
                .singletons(new DefaultRouter(new Routes()))
                .properties(settings)
                .start();
        Socket client =
            new Socket("127.0.0.1", context.getBean(EmbeddedServer.class).start().getPort())) {
      client.setSoTimeout(5000);
      OutputStream out = client.getOutputStream();
      DataInputStream in = new DataInputStream(client.getInputStream());
      out.write(UPGRADE.getBytes());
      String switched = "";
      while (!switched.endsWith("\r\n\r\n")) {
        switched += (char) in.readByte();
      }
      String headers =
          header(":method", "POST")
              + header(":scheme", "http")
              + header(":path", "/")
              + header(":authority", "shop")
              + header("content-type", "text/plain")
              + header("content-length", "8");
      String settingsFrame = frame(4, 0, 0, "");
      String request = frame(1, 4, 3, headers) + frame(0, 1, 3, "Two teas");
      String preface = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + settingsFrame;
      String ping = frame(6, 0, 0, "Till two");
      out.write((preface + request + ping.substring(0, 4)).getBytes());
      System.out.println(await(in, 0));
      out.write(ping.substring(4).getBytes());
      System.out.println(await(in, 6));
    } catch (IOException e) {
      System.out.println(e);
    }
  }

  static String await(DataInputStream in, int type) throws IOException {
    while (true) {
      int lengthAndType = in.readInt();
      in.skipNBytes(5);
      byte[] payload = in.readNBytes(lengthAndType >>> 8);
      if ((lengthAndType & 0xFF) == type) {
        return new String(payload);
      }
    }
  }

  static String header(String name, String value) {
    return "\0" + (char) name.length() + name + (char) value.length() + value;
  }

  static String frame(int type, int flags, int stream, String payload) {
    return new String(new int[] {0, 0, payload.length(), type, flags, 0, 0, 0, stream}, 0, 9)
        + payload;
  }
}
