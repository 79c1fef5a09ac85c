// source: jedis#1727
// buggy: redis.clients:jedis:2.9.0+org.apache.commons:commons-pool2:2.6.2
// org.slf4j:slf4j-nop:1.7.36
// fixed: redis.clients:jedis:3.0.0+org.apache.commons:commons-pool2:2.6.2
// org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: redis.clients.jedis.JedisClusterInfoCache.renewClusterSlots
import java.io.*;
import java.net.*;
import redis.clients.jedis.*;
import redis.clients.jedis.exceptions.JedisException;

/** The only node of a cluster redirects a command, and goes down at once. */
public class JedisClusterGoneAfterRedirect {
  public static void main(String[] args) throws Exception {
    ServerSocket node = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    int port = node.getLocalPort();
    new Thread(() -> serve(node, port)).start();
    try (JedisCluster cluster = new JedisCluster(new HostAndPort("127.0.0.1", port), 60_000, 2)) {
      cluster.get("visits");
    } catch (JedisException down) {
      System.out.println(down.getMessage() + ": " + down.getCause());
    }
  }

  private static void serve(ServerSocket node, int port) {
    try {
      try (Socket discovery = node.accept()) {
        String slots = "*1\r\n*3\r\n:0\r\n:16383\r\n*2\r\n$9\r\n127.0.0.1\r\n:" + port + "\r\n";
        answer(discovery, "slots", slots);
      }
      try (Socket command = node.accept()) {
        node.close();
        answer(command, "visits", "-MOVED 1 127.0.0.1:" + port + "\r\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void answer(Socket client, String lastWord, String reply) throws IOException {
    var lines = new BufferedReader(new InputStreamReader(client.getInputStream()));
    while (!lines.readLine().equalsIgnoreCase(lastWord)) {}
    client.getOutputStream().write(reply.getBytes());
  }
}
