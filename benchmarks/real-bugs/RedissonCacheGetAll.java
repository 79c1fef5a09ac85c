// source: redisson#1349
// buggy: org.redisson:redisson:3.6.3+io.netty:netty-all:4.1.138.Final+org.slf4j:slf4j-nop:1.7.36
// fixed: org.redisson:redisson:3.6.4+io.netty:netty-all:4.1.138.Final+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.redisson.jcache.JCache.getAll
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.*;
import java.net.*;
import java.util.*;
import javax.cache.*;
import javax.cache.configuration.MutableConfiguration;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;
import org.redisson.jcache.configuration.RedissonConfiguration;

/** A JCache is asked for a set of keys at once. */
public class RedissonCacheGetAll {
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
      Cache<String, String> prices =
          Caching.getCachingProvider()
              .getCacheManager()
              .createCache(
                  "prices",
                  RedissonConfiguration.fromInstance(
                      client, new MutableConfiguration<String, String>()));
      System.out.println(prices.getAll(Set.of("pears")));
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
            case "EVAL" -> words.get(1).contains("hmget") ? "*1\r\n$2\r\n42" : ":1";
            default -> "+OK";
          };
      connection.getOutputStream().write((reply + "\r\n").getBytes(ISO_8859_1));
    }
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
