// source: r2dbc-mssql@5ec39a3
// buggy: io.r2dbc:r2dbc-mssql:1.0.4.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.r2dbc:r2dbc-mssql:1.0.5.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.r2dbc.mssql.client.StreamDecoder.withState
import io.r2dbc.mssql.*;
import java.io.DataInputStream;
import java.net.*;
import java.util.concurrent.CompletableFuture;
import reactor.netty.tcp.TcpResources;

/** A database answers the driver's first packet with one that cannot be decoded. */
public class R2dbcUnreadableServerGreeting {
  public static void main(String[] args) throws Exception {
    try (ServerSocket database = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      MssqlConnectionConfiguration settings =
          MssqlConnectionConfiguration.builder()
              .host("127.0.0.1")
              .port(database.getLocalPort())
              .username("shop")
              .password("none")
              .build();
      CompletableFuture<?> login = new MssqlConnectionFactory(settings).create().toFuture();
      try (Socket driver = database.accept()) {
        DataInputStream in = new DataInputStream(driver.getInputStream());
        in.skipNBytes((in.readInt() & 0xffff) - 4);
        // The packet's only option points beyond its end.
        driver.getOutputStream().write(new byte[] {4, 1, 0, 14, 0, 0, 1, 0, 0, 0, 99, 0, 6, -1});
        System.out.println(login.handle((connection, error) -> error).join());
      }
    }
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }
}
