// source: jetty#10217
// buggy: org.eclipse.jetty:jetty-server:12.0.0+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-server:12.0.1+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty:
// org.eclipse.jetty.server.ProxyConnectionFactory$ProxyV1ConnectionFactory$ProxyProtocolV1Connection.onUpgradeFrom
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.*;

/** A load balancer sends its PROXY line before it has any request to pass on. */
public class JettyProxyLineAlone {
  public static void main(String[] args) throws Exception {
    CountDownLatch upgraded = new CountDownLatch(1);
    HttpConnectionFactory http = new HttpConnectionFactory();
    http.addEventListener(
        new Connection.Listener() {
          @Override
          public void onOpened(Connection connection) {
            upgraded.countDown();
          }

          @Override
          public void onClosed(Connection connection) {}
        });
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server, new ProxyConnectionFactory(), http);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.start();
    try (Socket balancer = new Socket("127.0.0.1", connector.getLocalPort())) {
      balancer.getOutputStream().write("PROXY TCP4 127.0.0.1 127.0.0.1 4000 80\r\n".getBytes());
      upgraded.await();
      balancer.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes());
      System.out.println(balancer.getInputStream().readAllBytes().length > 0);
    }
    server.stop();
  }
}
