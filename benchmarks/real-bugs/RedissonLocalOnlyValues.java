// source: redisson#6679
// buggy: org.redisson:redisson:3.50.0+org.slf4j:slf4j-nop:2.0.20
// fixed: org.redisson:redisson:3.51.0+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: org.redisson.RedissonLocalCachedMap.readAllValuesAsync
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.*;
import java.net.*;
import java.util.*;
import org.redisson.Redisson;
import org.redisson.api.RLocalCachedMap;
import org.redisson.api.RedissonClient;
import org.redisson.api.options.LocalCachedMapOptions;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;

/** All values are read from a map that lives only in the local cache. */
public class RedissonLocalOnlyValues {
  public static void main(String[] args) throws IOException {
    ServerSocket redis = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    inBackground(
        () -> {
          while (true) {
            Socket connection = redis.accept();
            inBackground(() -> answer(connection));
          }
        });
    Config config = new Config().setCodec(StringCodec.INSTANCE).setNettyThreads(2);
    config
        .useSingleServer()
        .setAddress("redis://127.0.0.1:" + redis.getLocalPort())
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      RLocalCachedMap<String, String> prices =
          client.getLocalCachedMap(
              LocalCachedMapOptions.<String, String>name("prices")
                  .storeMode(LocalCachedMapOptions.StoreMode.LOCALCACHE)
                  .syncStrategy(LocalCachedMapOptions.SyncStrategy.NONE));
      prices.fastPut("pears", "42");
      System.out.println(prices.readAllValues());
    } finally {
      client.shutdown();
    }
  }

  static void answer(Socket connection) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(connection.getInputStream(), ISO_8859_1));
    for (String count = in.readLine(); count != null; count = in.readLine()) {
      List<String> words = new ArrayList<>();
      while (words.size() < Integer.parseInt(count.substring(1))) {
        in.readLine();
        words.add(in.readLine());
      }
      String reply =
          switch (words.get(0)) {
            case "PING" -> "+PONG";
            case "PUBSUB" -> "-ERR unknown subcommand";
            case "SUBSCRIBE", "PSUBSCRIBE" ->
                "*3\r\n" + bulk(words.get(0).toLowerCase(Locale.ROOT)) + bulk(words.get(1)) + ":1";
            default -> "+OK";
          };
      connection.getOutputStream().write((reply + "\r\n").getBytes(ISO_8859_1));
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
