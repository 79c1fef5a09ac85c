// source: DATAREDIS-953
// buggy: org.springframework.data:spring-data-redis:2.1.5.RELEASE
// io.lettuce:lettuce-core:5.1.6.RELEASE org.apache.commons:commons-pool2:2.6.2
// org.slf4j:slf4j-nop:1.7.36
// fixed: org.springframework.data:spring-data-redis:2.1.6.RELEASE
// io.lettuce:lettuce-core:5.1.6.RELEASE org.apache.commons:commons-pool2:2.6.2
// org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty:
// org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory$SharedConnection.validateConnection
import java.io.*;
import java.net.*;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.lettuce.*;

/** A pooled connection that all callers share is checked while the server is still loading. */
public class SpringRedisSharedConnectionFailsCheck {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"))) {
      new Thread(() -> serve(server)).start();
      LettuceConnectionFactory connections =
          new LettuceConnectionFactory(
              new RedisStandaloneConfiguration("127.0.0.1", server.getLocalPort()),
              LettucePoolingClientConfiguration.defaultConfiguration());
      connections.afterPropertiesSet();
      try {
        connections.getConnection().close();
        connections.validateConnection();
      } finally {
        connections.destroy();
      }
    }
  }

  private static String answer(String[] words) {
    return words[0].equals("PING") ? "-LOADING not ready yet\r\n" : "+OK\r\n";
  }

  private static void serve(ServerSocket server) {
    try {
      while (true) {
        Socket client = server.accept();
        Thread conversation = new Thread(() -> converse(client));
        conversation.setDaemon(true);
        conversation.start();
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
