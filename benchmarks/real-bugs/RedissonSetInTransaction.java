// source: redisson#5728
// buggy: org.redisson:redisson:3.28.0+org.slf4j:slf4j-nop:1.7.36
// fixed: org.redisson:redisson:3.29.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.redisson.transaction.BaseTransactionalSet.isEqual
import java.io.*;
import java.net.*;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.redisson.Redisson;
import org.redisson.api.*;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;

/** A transaction adds a member to a set and then asks whether it is there. */
public class RedissonSetInTransaction {
  public static void main(String[] args) throws Exception {
    Config config = new Config().setCodec(StringCodec.INSTANCE).setNettyThreads(2);
    config
        .useSingleServer()
        .setAddress(startRedis())
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      RTransaction transaction = client.createTransaction(TransactionOptions.defaults());
      RSet<String> guests = transaction.getSet("guests");
      guests.add("ada");
      System.out.println(guests.contains("ada"));
      transaction.rollback();
    } finally {
      client.shutdown();
    }
  }

  /** Starts a stand-in for Redis and returns its address. */
  static String startRedis() throws IOException {
    ServerSocket redis = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    inBackground(
        () -> {
          while (true) {
            Socket connection = redis.accept();
            inBackground(() -> answer(connection));
          }
        });
    return "redis://127.0.0.1:" + redis.getLocalPort();
  }

  static Void answer(Socket connection) throws IOException {
    DataInputStream in = new DataInputStream(connection.getInputStream());
    while (true) {
      String[] words = new String[readSize(in)];
      for (int i = 0; i < words.length; i++) {
        words[i] = new String(in.readNBytes(readSize(in)));
        in.skipNBytes(2);
      }
      String reply =
          switch (words[0]) {
            case "PING" -> "+PONG";
            case "EVAL" -> words[1].contains("pttl") ? "$-1" : ":1";
            case "SISMEMBER", "DEL" -> ":0";
            default -> "+OK";
          };
      connection.getOutputStream().write((reply + "\r\n").getBytes());
    }
  }

  static int readSize(DataInputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (byte next = in.readByte(); next != '\n'; next = in.readByte()) {
      line.append((char) next);
    }
    return Integer.parseInt(line.substring(1).trim());
  }

  static void inBackground(Callable<Void> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }
}
