// source: jetty#4936
// buggy: org.eclipse.jetty:jetty-server:9.4.29.v20200521
// fixed: org.eclipse.jetty:jetty-server:9.4.30.v20200611
// expect: over-release
// guilty: org.eclipse.jetty.server.HttpConnection$SendCallback.process
// org.eclipse.jetty.server.HttpConnection$SendCallback.release
import java.net.*;
import javax.servlet.http.*;
import org.eclipse.jetty.server.*;
import org.eclipse.jetty.server.handler.AbstractHandler;

/** A handler sets a cookie that does not fit into the response's header. */
public class JettyResponseHeaderTooLarge extends AbstractHandler {
  @Override
  public void handle(
      String path, Request base, HttpServletRequest request, HttpServletResponse response) {
    response.setHeader("Set-Cookie", "basket=" + "7".repeat(20_000));
    base.setHandled(true);
  }

  public static void main(String[] args) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    Server server = new Server(new InetSocketAddress(loopback, 0));
    server.setHandler(new JettyResponseHeaderTooLarge());
    server.start();
    try (Socket client = new Socket(loopback, server.getURI().getPort())) {
      client.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes());
      System.out.println(client.getInputStream().readAllBytes().length + " bytes");
    } finally {
      server.stop();
    }
  }
}
