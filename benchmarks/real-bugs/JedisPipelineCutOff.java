// source: jedis#3865
// buggy: redis.clients:jedis:5.1.2+org.slf4j:slf4j-nop:1.7.36
// fixed: redis.clients:jedis:5.2.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: redis.clients.jedis.Pipeline.close
import java.net.*;
import redis.clients.jedis.*;
import redis.clients.jedis.exceptions.JedisConnectionException;

/** The server hangs up before it has answered a pipeline. */
public class JedisPipelineCutOff {
  public static void main(String[] args) throws Exception {
    JedisClientConfig settings =
        DefaultJedisClientConfig.builder()
            .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
            .build();
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        JedisPooled redis =
            new JedisPooled(new HostAndPort("127.0.0.1", server.getLocalPort()), settings)) {
      try (Pipeline pipeline = redis.pipelined()) {
        pipeline.incr("visits");
        server.accept().close();
      } catch (JedisConnectionException cutOff) {
        System.out.println(cutOff.getMessage());
      }
      System.out.println(redis.getPool().getNumActive() + " in use");
    }
  }
}
