// source: redisson#4576
// buggy: org.redisson:redisson:3.17.7+org.slf4j:slf4j-nop:1.7.36
// fixed: org.redisson:redisson:3.18.0+org.slf4j:slf4j-nop:1.7.36
// mocks: LoopbackServer
// expect: leak
// guilty: org.redisson.RedissonObject.encode
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.net.*;
import java.util.ArrayList;
import java.util.List;
import org.redisson.Redisson;
import org.redisson.api.*;
import org.redisson.codec.SerializationCodec;
import org.redisson.config.Config;

/** Of two members that are added to a set, the second cannot be serialized. */
public class RedissonSecondMemberUnwritable {
  public static void main(String[] args) throws Exception {
    Config config = new Config().setCodec(new SerializationCodec()).setNettyThreads(2);
    config
        .useSingleServer()
        .setAddress(
            "redis://127.0.0.1:" + LoopbackServer.serve(RedissonSecondMemberUnwritable::answer))
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      client.getSet("guests").addAll(List.of("ada", new Object()));
    } catch (IllegalArgumentException refused) {
      System.out.println(refused.getCause());
    } finally {
      client.shutdown();
    }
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
