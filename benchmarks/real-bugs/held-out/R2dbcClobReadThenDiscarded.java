// source: r2dbc-mssql@6e5ef16
// buggy: io.r2dbc:r2dbc-mssql:0.8.7.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.r2dbc:r2dbc-mssql:0.9.0.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: io.r2dbc.mssql.codec.ClobCodec$ScalarClob.stream
// io.r2dbc.mssql.codec.ClobCodec$ScalarClob.createBufferStream
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.r2dbc.mssql.codec.DefaultCodecs;
import io.r2dbc.mssql.message.token.Column;
import io.r2dbc.mssql.message.type.*;
import io.r2dbc.spi.Clob;
import java.nio.charset.StandardCharsets;
import reactor.core.publisher.*;

/** A large text value is streamed as a resource, whose clean-up discards it. */
public class R2dbcClobReadThenDiscarded {
  public static void main(String[] args) {
    TypeInformation type =
        TypeInformation.builder()
            .withServerType(SqlServerType.VARCHARMAX)
            .withLengthStrategy(LengthStrategy.PARTLENTYPE)
            .withCharset(StandardCharsets.US_ASCII)
            .build();
    ByteBuf value = PooledByteBufAllocator.DEFAULT.directBuffer();
    value.writeLongLE(8).writeIntLE(8).writeBytes("Two teas".getBytes());
    Clob note = new DefaultCodecs().decode(value, new Column(0, "note", type), Clob.class);
    value.release();
    Flux.usingWhen(Mono.just(note), Clob::stream, Clob::discard)
        .doOnNext(System.out::println)
        .blockLast();
  }
}
