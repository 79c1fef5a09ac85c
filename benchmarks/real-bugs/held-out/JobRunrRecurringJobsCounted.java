// source: jobrunr@cebb7ae50
// buggy: org.jobrunr:jobrunr:5.1.1 redis.clients:jedis:4.2.3 org.slf4j:slf4j-nop:1.7.36
// fixed: org.jobrunr:jobrunr:5.1.2 redis.clients:jedis:4.2.3 org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.jobrunr.storage.nosql.redis.JedisRedisStorageProvider.countRecurringJobs
import java.io.*;
import java.net.*;
import org.jobrunr.storage.StorageProvider;
import org.jobrunr.storage.nosql.redis.JedisRedisStorageProvider;
import redis.clients.jedis.JedisPool;

/** The recurring jobs in an empty store are counted. */
public class JobRunrRecurringJobsCounted {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"));
        JedisPool pool = new JedisPool("127.0.0.1", server.getLocalPort())) {
      new Thread(() -> serve(server)).start();
      try (StorageProvider jobs = new JedisRedisStorageProvider(pool)) {
        System.out.println(jobs.countRecurringJobs() + " jobs");
      }
      System.out.println(pool.getNumActive() + " in use");
    }
  }

  private static String answer(String[] words) {
    return switch (words[0]) {
      case "SCARD", "HSET" -> ":0\r\n";
      case "GET", "HGET" -> "$-1\r\n";
      default -> "+OK\r\n";
    };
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
