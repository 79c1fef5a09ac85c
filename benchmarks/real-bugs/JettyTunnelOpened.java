// source: jetty HttpReceiverOverHTTP.parseAndFill
// buggy: org.eclipse.jetty:jetty-client:12.1.7+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-client:12.1.8+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.eclipse.jetty.client.transport.internal.HttpReceiverOverHTTP.parseAndFill
// org.eclipse.jetty.client.transport.internal.HttpReceiverOverHTTP.parse
import java.io.*;
import java.net.*;
import java.util.concurrent.Future;
import org.eclipse.jetty.client.*;
import org.eclipse.jetty.http.HttpMethod;

/** A proxy grants a client's request for a tunnel. */
public class JettyTunnelOpened {
  public static void main(String[] args) throws Exception {
    HttpClient client = new HttpClient();
    client.start();
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      int port = proxy.getLocalPort();
      Request connect =
          client.newRequest("127.0.0.1", port).method(HttpMethod.CONNECT).path("127.0.0.1:" + port);
      Future<ContentResponse> response = new CompletableResponseListener(connect).send();
      try (Socket tunnel = proxy.accept()) {
        var lines = new BufferedReader(new InputStreamReader(tunnel.getInputStream()));
        while (!lines.readLine().isEmpty()) {}
        tunnel.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes());
        System.out.println(response.get().getStatus());
      }
    } finally {
      client.stop();
    }
  }
}
