// source: vertx-sql-client#926
// buggy: io.vertx:vertx-mssql-client:4.0.3
// fixed: io.vertx:vertx-mssql-client:4.1.0
// expect: use-after-release
// guilty: io.vertx.mssqlclient.impl.codec.TdsMessageDecoder.decode
// io.vertx.mssqlclient.impl.codec.TdsMessageDecoder.decodeMessage
import static java.nio.charset.StandardCharsets.UTF_16LE;

import io.vertx.core.Vertx;
import io.vertx.mssqlclient.*;
import java.io.*;
import java.net.*;
import java.nio.*;
import java.util.concurrent.*;

/** A database greets a client with a notice that takes several packets. */
public class VertxMsSqlLongLoginReply {
  static final int HEADER = 8;
  static final int PAYLOAD = 512 - HEADER;

  public static void main(String[] args) throws Exception {
    Vertx vertx = Vertx.vertx();
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      MSSQLConnectOptions options =
          new MSSQLConnectOptions().setHost("127.0.0.1").setPort(server.getLocalPort());
      CompletableFuture<Boolean> connected = new CompletableFuture<>();
      MSSQLConnection.connect(vertx, options, result -> connected.complete(result.succeeded()));
      try (Socket client = server.accept()) {
        answer(client, new byte[] {0, 0, 6, 0, 6, -1, 14, 0, 0, 0, 0, 0});
        answer(client, loginReply());
        System.out.println(connected.completeOnTimeout(false, 10, TimeUnit.SECONDS).join());
      }
    } finally {
      vertx.close().toCompletionStage().toCompletableFuture().join();
    }
  }

  static byte[] loginReply() {
    byte[] notice = "Closed on Sundays. ".repeat(100).getBytes(UTF_16LE);
    ByteBuffer reply = ByteBuffer.allocate(notice.length + 43).order(ByteOrder.LITTLE_ENDIAN);
    // The tokens INFO, LOGINACK and DONE.
    reply.put((byte) 0xAB).putShort((short) (notice.length + 14)).put(new byte[6]);
    reply.putShort((short) (notice.length / 2)).put(notice).put(new byte[6]);
    reply.put((byte) 0xAD).putShort((short) 10).put(new byte[] {1, 0x74, 0, 0, 4, 0, 14, 0, 0, 0});
    return reply.put((byte) 0xFD).array();
  }

  static void answer(Socket client, byte[] reply) throws IOException {
    InputStream in = client.getInputStream();
    in.skipNBytes(ByteBuffer.wrap(in.readNBytes(HEADER)).getShort(2) - HEADER);
    ByteBuffer packets = ByteBuffer.allocate(reply.length * 2);
    for (int start = 0; start < reply.length; start += PAYLOAD) {
      int length = Math.min(PAYLOAD, reply.length - start);
      packets.put((byte) 4).put((byte) (start + length == reply.length ? 1 : 0));
      packets.putShort((short) (HEADER + length)).putInt(0).put(reply, start, length);
    }
    client.getOutputStream().write(packets.array(), 0, packets.position());
  }
}
