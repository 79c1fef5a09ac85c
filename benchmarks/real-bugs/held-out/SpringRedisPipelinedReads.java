// source: DATAREDIS-988
// buggy:
// org.springframework.data:spring-data-redis:2.1.9.RELEASE+redis.clients:jedis:2.9.3+org.apache.commons:commons-pool2:2.6.2+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.springframework.data:spring-data-redis:2.1.10.RELEASE+redis.clients:jedis:2.9.3+org.apache.commons:commons-pool2:2.6.2+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.springframework.data.redis.core.RedisConnectionUtils.releaseConnection
// org.springframework.data.redis.core.RedisTemplate.execute
import java.io.*;
import java.net.*;
import java.util.concurrent.FutureTask;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.jedis.*;
import org.springframework.data.redis.core.*;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.*;

/** A template pipelines two reads from Redis while a read-only transaction is open. */
public class SpringRedisPipelinedReads {
  public static void main(String[] args) throws Exception {
    try (ServerSocket redis = new ServerSocket(0, 8, InetAddress.getByName("127.0.0.1"))) {
      new Thread(new FutureTask<>(() -> serve(redis))).start();
      JedisConnectionFactory connections =
          new JedisConnectionFactory(
              new RedisStandaloneConfiguration("127.0.0.1", redis.getLocalPort()),
              JedisClientConfiguration.builder().usePooling().build());
      connections.afterPropertiesSet();
      StringRedisTemplate template = new StringRedisTemplate(connections);
      SessionCallback<Object> reads =
          new SessionCallback<>() {
            @Override
            public <K, V> Object execute(RedisOperations<K, V> session) {
              session.opsForValue().get("first");
              session.opsForValue().get("second");
              return null;
            }
          };
      TransactionTemplate transaction = new TransactionTemplate(new Transactions());
      transaction.setReadOnly(true);
      try {
        Object values = transaction.execute(status -> template.executePipelined(reads));
        System.out.println(values);
      } finally {
        connections.destroy();
      }
    }
  }

  /** Stands for the transactions of another store, such as a relational database. */
  static class Transactions extends AbstractPlatformTransactionManager {
    @Override
    protected Object doGetTransaction() {
      return new Object();
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {}

    @Override
    protected void doCommit(DefaultTransactionStatus status) {}

    @Override
    protected void doRollback(DefaultTransactionStatus status) {}
  }

  static String replyTo(String[] command) {
    return command[0].equals("GET") ? "$3\r\ntea\r\n" : "+OK\r\n";
  }

  static Void serve(ServerSocket redis) throws IOException {
    while (true) {
      Socket client = redis.accept();
      new Thread(new FutureTask<>(() -> answer(client))).start();
    }
  }

  static Void answer(Socket client) throws IOException {
    try (client) {
      BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream()));
      for (String count = in.readLine(); count != null; count = in.readLine()) {
        String[] command = new String[Integer.parseInt(count.substring(1))];
        for (int i = 0; i < command.length; i++) {
          in.readLine();
          command[i] = in.readLine();
        }
        client.getOutputStream().write(replyTo(command).getBytes());
      }
    }
    return null;
  }
}
