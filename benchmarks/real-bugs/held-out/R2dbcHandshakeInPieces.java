// source: r2dbc-mssql#309
// buggy:
// io.r2dbc:r2dbc-mssql:1.0.4.RELEASE+io.projectreactor.netty:reactor-netty-core:1.3.0+io.projectreactor.netty:reactor-netty:1.3.0+io.projectreactor:reactor-core:3.8.0+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.r2dbc:r2dbc-mssql:1.0.5.RELEASE+io.projectreactor.netty:reactor-netty-core:1.3.0+io.projectreactor.netty:reactor-netty:1.3.0+io.projectreactor:reactor-core:3.8.0+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.r2dbc.mssql.client.ssl.TdsSslHandler.channelRead
import io.r2dbc.mssql.*;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.*;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import reactor.netty.tcp.TcpResources;

/** A database sends the first piece of its TLS handshake, and then hangs up. */
public class R2dbcHandshakeInPieces {
  /** A header, the places of two options, the server's version, and TLS for the login only. */
  static final String GREETING =
      "0401001a00000100" + "00000b00060100110001ff" + "0f0000000000" + "00";

  /** The header of a packet of 256 bytes, and three of them. */
  static final String PIECE = "1201010000000100" + "160303";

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
        answer(driver, GREETING);
        answer(driver, PIECE);
      }
      System.out.println(login.handle((connection, error) -> error).join());
    }
    TcpResources.disposeLoopsAndConnectionsLater().block();
  }

  static void answer(Socket driver, String hex) throws IOException {
    DataInputStream in = new DataInputStream(driver.getInputStream());
    in.skipNBytes((in.readInt() & 0xffff) - 4);
    driver.getOutputStream().write(HexFormat.of().parseHex(hex));
  }
}
