// source: redisson#5086
// buggy: org.redisson:redisson:3.22.0+org.slf4j:slf4j-nop:1.7.36
// fixed: org.redisson:redisson:3.22.1+org.slf4j:slf4j-nop:1.7.36
// mocks: LoopbackServer
// expect: leak
// guilty: org.redisson.RedissonLocalCachedMap.broadcastLocalCacheStore
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.*;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.redisson.Redisson;
import org.redisson.api.*;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;

/** A map that lives only in local caches tells its peers of a new value. */
public class RedissonUpdateBroadcast {
  static final CountDownLatch published = new CountDownLatch(1);

  public static void main(String[] args) throws Exception {
    Config config = new Config().setCodec(StringCodec.INSTANCE).setNettyThreads(2);
    config
        .useSingleServer()
        .setAddress("redis://127.0.0.1:" + LoopbackServer.serve(RedissonUpdateBroadcast::answer))
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      LocalCachedMapOptions<String, String> options =
          LocalCachedMapOptions.<String, String>defaults()
              .storeMode(LocalCachedMapOptions.StoreMode.LOCALCACHE)
              .syncStrategy(LocalCachedMapOptions.SyncStrategy.UPDATE);
      client.getLocalCachedMap("prices", options).fastPut("tea", "3.20");
      published.await();
    } finally {
      client.shutdown();
    }
  }

  static String bulk(String text) {
    return "$" + text.length() + "\r\n" + text + "\r\n";
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      List<String> words = new ArrayList<>();
      for (int left = readCount(in); left > 0; left--) {
        words.add(new String(in.readNBytes(readCount(in)), UTF_8));
        in.skipBytes(2);
      }
      String reply =
          switch (words.get(0)) {
            case "PING" -> "+PONG";
            case "SUBSCRIBE", "PSUBSCRIBE" ->
                "*3\r\n" + bulk(words.get(0).toLowerCase()) + bulk(words.get(1)) + ":1";
            case "EVAL", "HKEYS", "SMEMBERS" -> "*0";
            case "PUBLISH" -> {
              published.countDown();
              yield ":1";
            }
            default -> "+OK";
          };
      out.write((reply + "\r\n").getBytes(UTF_8));
    }
  }

  static int readCount(DataInputStream in) throws IOException {
    in.readByte();
    int count = 0;
    for (byte digit = in.readByte(); digit != '\r'; digit = in.readByte()) {
      count = count * 10 + digit - '0';
    }
    in.readByte();
    return count;
  }
}
