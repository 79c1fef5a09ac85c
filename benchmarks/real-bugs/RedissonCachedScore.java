// source: redisson#6715
// buggy: org.redisson:redisson:3.50.0+org.slf4j:slf4j-nop:2.0.20
// fixed: org.redisson:redisson:3.51.0+org.slf4j:slf4j-nop:2.0.20
// expect: use-after-release
// guilty: org.redisson.cache.CacheKeyParams.<init>
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.*;
import java.util.ArrayList;
import java.util.List;
import org.redisson.Redisson;
import org.redisson.api.RScoredSortedSet;
import org.redisson.api.RedissonClient;
import org.redisson.api.options.ClientSideCachingOptions;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;
import org.redisson.config.Protocol;

/** A second score pushes the first out of the client-side cache. */
public class RedissonCachedScore {
  public static void main(String[] args) throws IOException {
    ServerSocket redis = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    inBackground(
        () -> {
          while (true) {
            Socket connection = redis.accept();
            inBackground(() -> answer(connection));
          }
        });
    Config config = new Config().setProtocol(Protocol.RESP3).setCodec(StringCodec.INSTANCE);
    config
        .setNettyThreads(2)
        .useSingleServer()
        .setAddress("redis://127.0.0.1:" + redis.getLocalPort())
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      ClientSideCachingOptions oneEntry =
          ClientSideCachingOptions.defaults()
              .evictionPolicy(ClientSideCachingOptions.EvictionPolicy.LRU)
              .size(1);
      RScoredSortedSet<String> scores =
          client.getClientSideCaching(oneEntry).getScoredSortedSet("top");
      System.out.println(scores.getScore("ada"));
      System.out.println(scores.getScore("grace"));
    } finally {
      client.shutdown();
    }
  }

  static void answer(Socket connection) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
    for (String count = in.readLine(); count != null; count = in.readLine()) {
      List<String> words = new ArrayList<>();
      while (words.size() < Integer.parseInt(count.substring(1))) {
        in.readLine();
        words.add(in.readLine());
      }
      String reply =
          switch (words.get(0)) {
            case "HELLO" -> "%1\r\n+proto\r\n+3";
            case "PING" -> "+PONG";
            case "ZSCORE" -> "$2\r\n42";
            case "SUBSCRIBE" -> ">3\r\n" + bulk("subscribe") + bulk(words.get(1)) + ":1";
            case "CLIENT" -> words.get(1).equals("ID") ? ":7" : "+OK";
            default -> "+OK";
          };
      connection.getOutputStream().write((reply + "\r\n").getBytes(UTF_8));
    }
  }

  static String bulk(String text) {
    return "$" + text.length() + "\r\n" + text + "\r\n";
  }

  interface SocketWork {
    void run() throws IOException;
  }

  static void inBackground(SocketWork work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
