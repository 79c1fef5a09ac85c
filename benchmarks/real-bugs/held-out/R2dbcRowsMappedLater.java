// source: mariadb-connector-r2dbc#24
// buggy: org.mariadb:r2dbc-mariadb:1.1.2+org.slf4j:slf4j-nop:1.7.36
// fixed: org.mariadb:r2dbc-mariadb:1.1.3+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.mariadb.r2dbc.client.MariadbResult.map org.mariadb.r2dbc.client.MariadbResult.handler
import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.FutureTask;
import org.mariadb.r2dbc.MariadbConnectionConfiguration;
import org.mariadb.r2dbc.MariadbConnectionFactory;
import org.mariadb.r2dbc.api.*;

/** The rows of a query have all arrived before the program maps them. */
public class R2dbcRowsMappedLater {
  static final String OK = "\0\0\0\2\0\0\0";
  static final String END = "\376\0\0\2\0";
  static final String COLUMN = "\3def\0\0\0\1c\1c\14\55\0\377\0\0\0\375\0\0\0\0\0";

  public static void main(String[] args) throws Exception {
    try (ServerSocket database = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      new Thread(new FutureTask<>(() -> serve(database))).start();
      MariadbConnectionConfiguration settings =
          MariadbConnectionConfiguration.builder()
              .host("127.0.0.1")
              .port(database.getLocalPort())
              .username("shop")
              .build();
      MariadbConnection connection = new MariadbConnectionFactory(settings).create().block();
      try {
        MariadbResult drinks =
            connection.createStatement("SELECT name FROM drinks").execute().single().block();
        connection.createStatement("DO 1").execute().flatMap(it -> it.getRowsUpdated()).blockLast();
        System.out.println(
            drinks.map((row, columns) -> row.get(0, String.class)).collectList().block());
      } finally {
        connection.close().block();
      }
    }
  }

  static Void serve(ServerSocket database) throws IOException {
    try (Socket driver = database.accept()) {
      String capabilities = "\0\202\55\2\0\10\0\25" + "\0".repeat(10);
      String greeting = "\n5.5.5-10.5.8-MariaDB\0\1\0\0\0abcdefgh\0" + capabilities;
      send(driver, 0, greeting + "ijklmnopqrst\0mysql_native_password\0");
      receive(driver);
      send(driver, 2, OK);
      for (String query = receive(driver); !query.equals("\1"); query = receive(driver)) {
        if (query.contains("drinks")) {
          send(driver, 1, "\1", COLUMN, END, "\3tea", "\4milk", END);
        } else {
          send(driver, 1, OK);
        }
      }
    }
    return null;
  }

  static void send(Socket driver, int sequence, String... packets) throws IOException {
    StringBuilder bytes = new StringBuilder();
    for (String packet : packets) {
      bytes.append((char) packet.length()).append("\0\0").append((char) sequence++).append(packet);
    }
    driver.getOutputStream().write(bytes.toString().getBytes(StandardCharsets.ISO_8859_1));
  }

  static String receive(Socket driver) throws IOException {
    DataInputStream in = new DataInputStream(driver.getInputStream());
    return new String(in.readNBytes(Integer.reverseBytes(in.readInt()) & 0xffffff));
  }
}
