// source: redisson#3561
// buggy: org.redisson:redisson:3.15.4+org.slf4j:slf4j-nop:1.7.36
// fixed: org.redisson:redisson:3.15.5+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: org.redisson.jcache.JCacheEventCodec.decode
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.util.List;
import org.redisson.client.codec.StringCodec;
import org.redisson.client.handler.State;
import org.redisson.jcache.JCacheEventCodec;

/** An event that tells of a cache entry's new and old values is decoded. */
public class RedissonCacheUpdateEvent {
  public static void main(String[] args) throws Exception {
    JCacheEventCodec codec = new JCacheEventCodec(StringCodec.INSTANCE, null, false, true);
    ByteBuf event = PooledByteBufAllocator.DEFAULT.directBuffer();
    try {
      for (String field : List.of("tea", "3.40", "3.20")) {
        event.writeLongLE(field.length()).writeBytes(field.getBytes());
      }
      System.out.println(codec.getValueDecoder().decode(event, new State()));
    } finally {
      event.release();
    }
  }
}
