// source: r2dbc-postgresql@4b58d7fc
// buggy: org.postgresql:r2dbc-postgresql:1.1.1.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: org.postgresql:r2dbc-postgresql:1.1.2.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: io.r2dbc.postgresql.client.ReactorNettyClient$Conversation.emit
import io.netty.util.ReferenceCountUtil;
import io.netty.util.ReferenceCounted;
import io.r2dbc.postgresql.client.*;
import io.r2dbc.postgresql.message.frontend.Query;
import java.io.*;
import java.net.*;
import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.*;

/** A reader cancels a query before its only row arrives, and then runs another. */
public class R2dbcExchangeCancelled {
  public static void main(String[] args) throws Exception {
    try (ServerSocket database = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Client client = ReactorNettyClient.connect("127.0.0.1", database.getLocalPort()).block();
      try (Socket driver = database.accept()) {
        var slow = query(client, "SELECT name FROM drinks").subscribe(ReferenceCountUtil::release);
        receive(driver);
        slow.dispose();
        CompletableFuture<Void> next = query(client, "").then().toFuture();
        receive(driver);
        String row = "D\0\0\0\15\0\1\0\0\0\3tea";
        String ready = "Z\0\0\0\5I";
        driver.getOutputStream().write((row + ready + ready).getBytes());
        next.join();
        client.close().block();
      }
    }
  }

  static Flux<?> query(Client client, String sql) {
    return client
        .exchange(Mono.just(new Query(sql)))
        .doOnDiscard(ReferenceCounted.class, ReferenceCounted::release);
  }

  static void receive(Socket driver) throws IOException {
    DataInputStream in = new DataInputStream(driver.getInputStream());
    in.readByte();
    in.skipNBytes(in.readInt() - 4);
  }
}
