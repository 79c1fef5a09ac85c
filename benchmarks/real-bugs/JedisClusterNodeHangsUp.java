// source: jedis#3143
// buggy: redis.clients:jedis:4.2.3+org.slf4j:slf4j-nop:1.7.36
// fixed: redis.clients:jedis:4.3.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: redis.clients.jedis.MultiNodePipelineBase.close
// redis.clients.jedis.MultiNodePipelineBase.sync
import java.io.*;
import java.net.*;
import java.util.Set;
import java.util.concurrent.FutureTask;
import redis.clients.jedis.*;
import redis.clients.jedis.exceptions.JedisConnectionException;

/** A cluster's node hangs up before it has answered a pipeline. */
public class JedisClusterNodeHangsUp {
  public static void main(String[] args) throws Exception {
    try (ServerSocket node = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
      new Thread(new FutureTask<>(() -> serve(node))).start();
      Set<HostAndPort> nodes = Set.of(new HostAndPort("127.0.0.1", node.getLocalPort()));
      try (var pipeline = new ClusterPipeline(nodes, DefaultJedisClientConfig.builder().build())) {
        pipeline.get("price");
      } catch (JedisConnectionException gone) {
        System.out.println(gone.getMessage());
      }
    }
  }

  /** Tells that it has all slots, and ends a connection at any other command. */
  private static Void serve(ServerSocket node) throws IOException {
    String slots = "*1\r\n*3\r\n:0\r\n:16383\r\n*2\r\n$9\r\n127.0.0.1\r\n:%d\r\n";
    while (true) {
      try (Socket client = node.accept()) {
        var lines = new BufferedReader(new InputStreamReader(client.getInputStream()));
        String word =
            lines.lines().filter(line -> line.matches("(?i)slots|price")).findFirst().orElse("");
        if (word.equalsIgnoreCase("slots")) {
          client.getOutputStream().write(slots.formatted(node.getLocalPort()).getBytes());
        }
      }
    }
  }
}
