// source: micronaut-core#7936
// buggy:
// io.micronaut:micronaut-jackson-databind:3.6.1+io.micronaut:micronaut-buffer-netty:3.6.1+org.slf4j:slf4j-nop:1.7.36
// fixed:
// io.micronaut:micronaut-jackson-databind:3.6.2+io.micronaut:micronaut-buffer-netty:3.6.2+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.micronaut.json.codec.MapperMediaTypeCodec.encode
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micronaut.buffer.netty.NettyByteBufferFactory;
import io.micronaut.core.type.Argument;
import io.micronaut.http.codec.CodecException;
import io.micronaut.jackson.databind.JacksonDatabindMapper;
import io.micronaut.json.codec.JsonMediaTypeCodec;
import io.micronaut.runtime.ApplicationConfiguration;

/** A getter throws while a response is written as JSON. */
public class MicronautGetterFails {
  public static void main(String[] args) {
    JsonMediaTypeCodec json =
        new JsonMediaTypeCodec(
            new JacksonDatabindMapper(new ObjectMapper()), new ApplicationConfiguration(), null);
    try {
      json.encode(Argument.of(Order.class), new Order(), NettyByteBufferFactory.DEFAULT)
          .asNativeBuffer()
          .release();
    } catch (CodecException e) {
      System.out.println(e.getMessage());
    }
  }

  public static class Order {
    public int getTotal() {
      throw new IllegalStateException("The prices are not loaded");
    }
  }
}
