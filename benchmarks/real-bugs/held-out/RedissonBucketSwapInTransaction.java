// source: redisson@f86b7dd54
// buggy: org.redisson:redisson:4.6.1+org.slf4j:slf4j-nop:2.0.20
// fixed: org.redisson:redisson:4.7.0+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.redisson.transaction.RedissonTransactionalBucket.isEquals
import java.io.*;
import java.net.*;
import org.redisson.Redisson;
import org.redisson.api.*;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;

/** A transaction tries to replace a value that is not the one it expects. */
public class RedissonBucketSwapInTransaction {
  public static void main(String[] args) throws Exception {
    Config config =
        new Config().setCodec(StringCodec.INSTANCE).setUseScriptCache(false).setNettyThreads(2);
    config
        .useSingleServer()
        .setAddress("redis://127.0.0.1:" + serve(RedissonBucketSwapInTransaction::answer))
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      RTransaction transaction = client.createTransaction(TransactionOptions.defaults());
      System.out.println(transaction.<String>getBucket("door").compareAndSet("open", "locked"));
      transaction.rollback();
    } finally {
      client.shutdown();
    }
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      String[] words = readCommand(in);
      String reply =
          switch (words[0]) {
            case "PING" -> "+PONG";
            case "EVAL" -> words[1].contains("pttl") ? "$-1" : ":1";
            case "GET" -> "$4\r\nshut";
            case "DEL" -> ":0";
            default -> "+OK";
          };
      out.write((reply + "\r\n").getBytes());
    }
  }

  static String[] readCommand(DataInputStream in) throws IOException {
    String[] words = new String[readSize(in)];
    for (int i = 0; i < words.length; i++) {
      words[i] = new String(in.readNBytes(readSize(in)));
      in.skipNBytes(2);
    }
    return words;
  }

  static int readSize(DataInputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (byte next = in.readByte(); next != '\n'; next = in.readByte()) {
      line.append((char) next);
    }
    return Integer.parseInt(line.substring(1).trim());
  }

  interface Conversation {
    void hold(DataInputStream in, OutputStream out) throws Exception;
  }

  /** Serves loopback connections on daemon threads, and returns the port. */
  static int serve(Conversation conversation) throws IOException {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    acceptNext(server, conversation);
    return server.getLocalPort();
  }

  static void acceptNext(ServerSocket server, Conversation conversation) {
    Thread thread =
        new Thread(
            () -> {
              try (Socket peer = server.accept()) {
                acceptNext(server, conversation);
                conversation.hold(
                    new DataInputStream(peer.getInputStream()), peer.getOutputStream());
              } catch (Exception hungUp) {
                // The client is done with this connection.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
