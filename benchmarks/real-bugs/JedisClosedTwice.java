// source: jedis#1775
// buggy:
// redis.clients:jedis:2.9.0+org.apache.commons:commons-pool2:2.6.2+org.slf4j:slf4j-nop:1.7.36
// fixed:
// redis.clients:jedis:3.0.0+org.apache.commons:commons-pool2:2.6.2+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: redis.clients.jedis.Jedis.close
import java.net.*;
import redis.clients.jedis.*;

/** A pooled client is closed early, and again at the end of its block, as Closeable allows. */
public class JedisClosedTwice {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        JedisPool pool = new JedisPool("127.0.0.1", server.getLocalPort());
        Jedis client = pool.getResource()) {
      server.accept().close();
      client.close();
    }
  }
}
