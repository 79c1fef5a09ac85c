// source: redisson@3122a2ab4
// buggy: org.redisson:redisson:3.44.0+org.slf4j:slf4j-nop:2.0.20
// fixed: org.redisson:redisson:3.45.0+org.slf4j:slf4j-nop:2.0.20
// expect: use-after-release
// guilty:
// org.redisson.command.CommandAsyncService.evalAsync
// org.redisson.command.CommandAsyncService.copy
// org.redisson.command.CommandAsyncService.free
import java.io.*;
import java.net.*;
import java.util.List;
import org.redisson.Redisson;
import org.redisson.api.*;
import org.redisson.client.codec.StringCodec;
import org.redisson.config.Config;

/** A script that the server has not seen yet is run on a key that is already encoded. */
public class RedissonScriptWithEncodedKey {
  static volatile boolean loaded;

  public static void main(String[] args) throws Exception {
    Config config =
        new Config().setCodec(StringCodec.INSTANCE).setNettyThreads(2).setUseScriptCache(true);
    config
        .useSingleServer()
        .setAddress("redis://127.0.0.1:" + serve(RedissonScriptWithEncodedKey::answer))
        .setTimeout(60_000)
        .setConnectionMinimumIdleSize(1);
    RedissonClient client = Redisson.create(config);
    try {
      // The client takes the encoded key over.
      List<Object> keys = List.of(StringCodec.INSTANCE.getValueEncoder().encode("visits"));
      String script = "return redis.call('incr', KEYS[1])";
      Long visits =
          client
              .getScript()
              .eval("visits", RScript.Mode.READ_WRITE, script, RScript.ReturnType.INTEGER, keys);
      System.out.println(visits);
    } finally {
      client.shutdown();
    }
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      String reply =
          switch (readCommand(in)[0]) {
            case "PING" -> "+PONG";
            case "EVALSHA" -> loaded ? ":1" : "-NOSCRIPT unknown script";
            case "SCRIPT" -> {
              loaded = true;
              yield "+" + "0".repeat(40);
            }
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
