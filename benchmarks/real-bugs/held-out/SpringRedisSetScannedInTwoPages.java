// source: DATAREDIS-531
// buggy: org.springframework.data:spring-data-redis:1.7.2.RELEASE redis.clients:jedis:2.9.0
// org.apache.commons:commons-pool2:2.6.2 org.slf4j:slf4j-nop:1.7.36
// fixed: org.springframework.data:spring-data-redis:1.8.0.RELEASE redis.clients:jedis:2.9.0
// org.apache.commons:commons-pool2:2.6.2 org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.springframework.data.redis.core.DefaultSetOperations.scan
// org.springframework.data.redis.core.RedisTemplate.executeWithStickyConnection
// org.springframework.data.redis.connection.jedis.JedisConnection.sScan
import java.io.*;
import java.net.*;
import org.springframework.data.redis.connection.jedis.JedisConnectionFactory;
import org.springframework.data.redis.core.*;

/** A cursor walks a set whose members come in two pages. */
public class SpringRedisSetScannedInTwoPages {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> serve(server)).start();
      JedisConnectionFactory connections = new JedisConnectionFactory();
      connections.setHostName("127.0.0.1");
      connections.setPort(server.getLocalPort());
      connections.afterPropertiesSet();
      try (Cursor<String> products =
          new StringRedisTemplate(connections).opsForSet().scan("products", ScanOptions.NONE)) {
        products.forEachRemaining(System.out::println);
      } finally {
        connections.destroy();
      }
    }
  }

  private static String answer(String[] words) {
    if (!words[0].equals("SSCAN")) {
      return "+OK\r\n";
    }
    return words[2].equals("0")
        ? "*2\r\n$1\r\n7\r\n*1\r\n$3\r\ntea\r\n"
        : "*2\r\n$1\r\n0\r\n*1\r\n$3\r\njam\r\n";
  }

  private static void serve(ServerSocket server) {
    try {
      while (true) {
        Socket client = server.accept();
        new Thread(() -> converse(client)).start();
      }
    } catch (IOException stopped) {
      // The program has closed the server.
    }
  }

  private static void converse(Socket client) {
    try (client) {
      BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream()));
      for (String head; (head = in.readLine()) != null; ) {
        String[] words = new String[Integer.parseInt(head.substring(1))];
        for (int i = 0; i < words.length; i++) {
          in.readLine();
          words[i] = in.readLine();
        }
        client.getOutputStream().write(answer(words).getBytes());
      }
    } catch (IOException ended) {
      // One side has hung up.
    }
  }
}
