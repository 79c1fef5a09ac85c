// source: vertx-sql-client#813
// buggy: io.vertx:vertx-mysql-client:3.9.4
// fixed: io.vertx:vertx-mysql-client:3.9.5
// expect: leak
// guilty: io.vertx.mysqlclient.impl.codec.AuthenticationCommandBaseCodec.encodeConnectionAttributes
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.vertx.core.Vertx;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.MySQLConnection;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.CompletableFuture;

/** The client logs in to a database that accepts connection attributes. */
public class VertxMySqlLogin {
  private static final short PROTOCOL_41_AND_SECURE_CONNECTION = (short) 0x8200;
  private static final short PLUGIN_AUTH_AND_CONNECT_ATTRIBUTES = 0x18;

  public static void main(String[] args) throws Exception {
    Vertx vertx = Vertx.vertx();
    try (ServerSocket database = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Boolean> loggedIn = new CompletableFuture<>();
      MySQLConnection.connect(
          vertx,
          new MySQLConnectOptions().setHost("127.0.0.1").setPort(database.getLocalPort()),
          result -> loggedIn.complete(result.succeeded()));
      try (Socket client = database.accept()) {
        send(client, 0, greeting());
        byte[] header = client.getInputStream().readNBytes(4);
        client.getInputStream().readNBytes(Byte.toUnsignedInt(header[0]));
        send(client, 2, ByteBuffer.allocate(7).position(7));
        System.out.println("Logged in: " + loggedIn.get());
      }
    } finally {
      vertx.close();
    }
  }

  static ByteBuffer greeting() {
    ByteBuffer packet = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    packet.put((byte) 10).put("8.0.22\0".getBytes(US_ASCII)).putInt(1).put(new byte[9]);
    packet.putShort(PROTOCOL_41_AND_SECURE_CONNECTION).put((byte) 45).putShort((short) 0);
    packet.putShort(PLUGIN_AUTH_AND_CONNECT_ATTRIBUTES).put((byte) 21).put(new byte[23]);
    return packet.put("mysql_native_password\0".getBytes(US_ASCII));
  }

  static void send(Socket client, int sequence, ByteBuffer packet) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(4 + packet.position()).order(ByteOrder.LITTLE_ENDIAN);
    frame.putInt(sequence << 24 | packet.position()).put(packet.flip());
    client.getOutputStream().write(frame.array());
  }
}
