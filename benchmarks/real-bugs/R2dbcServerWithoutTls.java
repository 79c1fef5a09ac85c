// source: r2dbc-postgresql#458
// buggy: io.r2dbc:r2dbc-postgresql:0.8.10.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.r2dbc:r2dbc-postgresql:0.8.11.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.r2dbc.postgresql.client.SSLSessionHandlerAdapter.channelRead
import io.r2dbc.postgresql.PostgresqlConnectionConfiguration;
import io.r2dbc.postgresql.PostgresqlConnectionFactory;
import io.r2dbc.postgresql.client.SSLMode;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Future;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpResources;

/** The driver insists on TLS, and the database answers that it has none. */
public class R2dbcServerWithoutTls {
  public static void main(String[] args) throws Exception {
    try (ServerSocket database = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      PostgresqlConnectionConfiguration settings =
          PostgresqlConnectionConfiguration.builder()
              .host("127.0.0.1")
              .port(database.getLocalPort())
              .username("shop")
              .sslMode(SSLMode.REQUIRE)
              .build();
      Future<String> outcome =
          new PostgresqlConnectionFactory(settings)
              .create()
              .map(connection -> "Connected")
              .onErrorResume(failure -> Mono.just(failure + ": " + failure.getCause()))
              .toFuture();
      try (Socket driver = database.accept()) {
        driver.getInputStream().readNBytes(8);
        driver.getOutputStream().write('N');
        System.out.println(outcome.get());
      }
    }
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
