// source: vertx-sql-client#416
// buggy: io.vertx:vertx-pg-client:3.8.1
// fixed: io.vertx:vertx-pg-client:3.8.2
// mocks: LoopbackServer
// expect: leak
// guilty: io.vertx.pgclient.impl.codec.DataTypeCodec.binaryDecodeBYTEA
import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;

/** A prepared query returns one row with a binary column. */
public class VertxPgBytesColumn {
  public static void main(String[] args) throws Exception {
    PgConnectOptions options =
        new PgConnectOptions()
            .setHost("127.0.0.1")
            .setPort(LoopbackServer.serve(VertxPgBytesColumn::answer));
    Vertx vertx = Vertx.vertx();
    try {
      CompletableFuture<String> outcome = new CompletableFuture<>();
      PgConnection.connect(
          vertx,
          options,
          connected ->
              connected
                  .result()
                  .preparedQuery(
                      "SELECT photo FROM users",
                      rows ->
                          outcome.complete(
                              rows.result().iterator().next().getBuffer(0).toString())));
      System.out.println(outcome.get());
    } finally {
      CompletableFuture<Object> closed = new CompletableFuture<>();
      vertx.close(closed::complete);
      closed.get();
    }
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    in.skipNBytes(in.readInt() - 4);
    send(out, 'R', "\0\0\0\0");
    send(out, 'S', "client_encoding\0UTF8\0");
    send(out, 'S', "server_version\0" + "13.1\0");
    send(out, 'Z', "I");
    String bytea = "\0\0\0\21";
    while (true) {
      byte type = in.readByte();
      in.skipNBytes(in.readInt() - 4);
      switch (type) {
        case 'P' -> send(out, '1', "");
        case 'D' -> {
          send(out, 't', "\0\0");
          send(out, 'T', "\0\1photo\0" + "\0".repeat(6) + bytea + "\0".repeat(8));
        }
        case 'B' -> send(out, '2', "");
        case 'E' -> {
          send(out, 'D', "\0\1\0\0\0\3GIF");
          send(out, 'C', "SELECT 1\0");
        }
        case 'S' -> send(out, 'Z', "I");
        default -> {}
      }
    }
  }

  static void send(OutputStream out, char type, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    out.write(
        ByteBuffer.allocate(5 + bytes.length)
            .put((byte) type)
            .putInt(4 + bytes.length)
            .put(bytes)
            .array());
  }
}
