// source: redisson@a4f4879cc
// buggy: org.redisson:redisson:3.15.3+org.slf4j:slf4j-nop:1.7.36
// fixed: org.redisson:redisson:3.15.4+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: org.redisson.codec.MarshallingCodec.<init>
import java.io.IOException;
import java.util.Optional;
import org.redisson.codec.MarshallingCodec;

/** The default codec is given a value that is not serializable. */
public class RedissonUnserializableValue {
  public static void main(String[] args) {
    try {
      new MarshallingCodec().getValueEncoder().encode(Optional.of("pears")).release();
    } catch (IOException e) {
      System.out.println(e);
    }
  }
}
