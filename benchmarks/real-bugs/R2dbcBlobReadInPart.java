// source: r2dbc-mssql#298
// buggy: io.r2dbc:r2dbc-mssql:1.0.2.RELEASE+org.slf4j:slf4j-nop:1.7.36
// fixed: io.r2dbc:r2dbc-mssql:1.0.3.RELEASE+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: io.r2dbc.mssql.codec.BlobCodec$ScalarBlob.stream
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.r2dbc.mssql.codec.DefaultCodecs;
import io.r2dbc.mssql.message.token.Column;
import io.r2dbc.mssql.message.type.LengthStrategy;
import io.r2dbc.mssql.message.type.SqlServerType;
import io.r2dbc.mssql.message.type.TypeInformation;
import io.r2dbc.spi.Blob;
import reactor.core.publisher.Flux;

/** A reader wants only the first of a large binary value's three chunks. */
public class R2dbcBlobReadInPart {
  public static void main(String[] args) {
    TypeInformation type =
        TypeInformation.builder()
            .withServerType(SqlServerType.VARBINARYMAX)
            .withLengthStrategy(LengthStrategy.PARTLENTYPE)
            .build();
    ByteBuf value = PooledByteBufAllocator.DEFAULT.directBuffer().writeLongLE(3 * 16);
    for (int chunk = 0; chunk < 3; chunk++) {
      value.writeIntLE(16).writeZero(16);
    }
    Blob photo = new DefaultCodecs().decode(value, new Column(0, "photo", type), Blob.class);
    value.release();
    System.out.println(Flux.from(photo.stream()).blockFirst().remaining() + " bytes");
  }
}
