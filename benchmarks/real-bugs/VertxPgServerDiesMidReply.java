// source: vertx-sql-client@8e577af62
// buggy: io.vertx:vertx-pg-client:4.0.2
// fixed: io.vertx:vertx-pg-client:4.0.3
// mocks: LoopbackServer
// expect: leak
// guilty: io.vertx.pgclient.impl.codec.PgDecoder.handlerRemoved
import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;

/** The database hangs up in the middle of its answer to a query. */
public class VertxPgServerDiesMidReply {
  public static void main(String[] args) throws Exception {
    PgConnectOptions options =
        new PgConnectOptions()
            .setHost("127.0.0.1")
            .setPort(LoopbackServer.serve(VertxPgServerDiesMidReply::answer));
    Vertx vertx = Vertx.vertx();
    try {
      CompletableFuture<String> outcome = new CompletableFuture<>();
      PgConnection.connect(
          vertx,
          options,
          connected ->
              connected
                  .result()
                  .closeHandler(gone -> outcome.complete("Connection lost"))
                  .query("SELECT 1")
                  .execute(rows -> {}));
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
    in.readByte();
    in.skipNBytes(in.readInt() - 4);
    out.write(new byte[] {'T', 0, 0, 0, 40, 0, 1});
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
