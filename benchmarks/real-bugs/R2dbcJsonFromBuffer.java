// source: r2dbc-postgresql#329
// buggy: io.r2dbc:r2dbc-postgresql:0.8.4.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.r2dbc:r2dbc-postgresql:0.8.5.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.r2dbc.postgresql.codec.JsonCodec.doEncode
import io.netty.buffer.*;
import io.r2dbc.postgresql.client.Binding;
import io.r2dbc.postgresql.codec.DefaultCodecs;
import io.r2dbc.postgresql.codec.Json;
import reactor.core.publisher.Flux;

/** A JSON document is handed over in a buffer and encoded as a statement's parameter. */
public class R2dbcJsonFromBuffer {
  public static void main(String[] args) {
    ByteBufAllocator allocator = PooledByteBufAllocator.DEFAULT;
    Json order = Json.of(ByteBufUtil.writeUtf8(allocator, "{\"item\": \"tea\"}"));
    Binding binding = new Binding(1).add(0, new DefaultCodecs(allocator).encode(order));
    ByteBuf encoded = Flux.concat(binding.getParameterValues()).blockLast();
    System.out.println(encoded.readableBytes() + " bytes");
    encoded.release();
  }
}
