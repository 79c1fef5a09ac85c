// source: jedis#4328
// buggy: redis.clients:jedis:7.0.0+org.slf4j:slf4j-nop:1.7.36
// fixed: redis.clients:jedis:7.1.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: redis.clients.jedis.providers.SentineledConnectionProvider.getConnectionMap
import java.io.*;
import java.net.*;
import java.util.*;
import redis.clients.jedis.*;

/** All keys are scanned on a master that a sentinel has named. */
public class JedisScanBehindSentinel {
  public static void main(String[] args) throws Exception {
    ServerSocket server = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"));
    inBackground(
        () -> {
          while (true) {
            Socket client = server.accept();
            inBackground(() -> serve(client));
          }
        });
    JedisClientConfig settings =
        DefaultJedisClientConfig.builder()
            .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
            .build();
    Set<HostAndPort> sentinels = Set.of(new HostAndPort("127.0.0.1", server.getLocalPort()));
    try (JedisSentineled redis = new JedisSentineled("shop", settings, sentinels, settings)) {
      System.out.println(redis.scanIteration(10, "*").collect(new ArrayList<>()));
    }
  }

  private static void serve(Socket client) throws IOException {
    String port = String.valueOf(client.getLocalPort());
    String master = "*2\r\n$9\r\n127.0.0.1\r\n$" + port.length() + "\r\n" + port + "\r\n";
    Map<String, String> replies =
        Map.of("SENTINEL", master, "SCAN", "*2\r\n$1\r\n0\r\n*1\r\n$3\r\ntea\r\n");
    var lines = new BufferedReader(new InputStreamReader(client.getInputStream()));
    for (String line; (line = lines.readLine()) != null; ) {
      client.getOutputStream().write(replies.getOrDefault(line, "").getBytes());
    }
  }

  private interface Job {
    void run() throws IOException;
  }

  private static void inBackground(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException hungUp) {
                // The client resets its connections when it closes them.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
