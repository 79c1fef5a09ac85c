// source: lettuce#930
// buggy: io.lettuce:lettuce-core:5.1.2.RELEASE
// fixed: io.lettuce:lettuce-core:5.1.3.RELEASE
// expect: leak
// guilty: io.lettuce.core.protocol.CommandArgs$ValueArgument.encode
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.codec.StringCodec;
import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.net.ServerSocket;

/** A client's codec refuses the value of a SET command. */
public class LettuceCodecRefusesValue {
  public static void main(String[] args) throws Exception {
    StringCodec noBlanks =
        new StringCodec() {
          @Override
          public void encodeValue(String value, ByteBuf target) {
            if (value.isBlank()) {
              throw new IllegalArgumentException("The value is blank");
            }
            super.encodeValue(value, target);
          }
        };
    try (ServerSocket redis = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      RedisClient client = RedisClient.create(RedisURI.create("127.0.0.1", redis.getLocalPort()));
      try (StatefulRedisConnection<String, String> connection = client.connect(noBlanks)) {
        connection.sync().set("motto", " ");
      } catch (RuntimeException e) {
        System.out.println(e);
      } finally {
        client.shutdown();
      }
    }
  }
}
