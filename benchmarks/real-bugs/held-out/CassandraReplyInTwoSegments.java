// source: cassandra-java-driver#1554
// buggy: com.datastax.oss:java-driver-core:4.11.1+org.slf4j:slf4j-nop:1.7.36
// fixed: com.datastax.oss:java-driver-core:4.11.2+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.datastax.oss.driver.internal.core.protocol.SegmentToFrameDecoder.decodeSlice
import com.datastax.oss.driver.internal.core.protocol.*;
import com.datastax.oss.protocol.internal.*;
import com.datastax.oss.protocol.internal.response.Supported;
import io.netty.buffer.*;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.*;

/** A node's reply arrives in two segments of protocol version 5. */
public class CassandraReplyInTwoSegments {
  public static void main(String[] args) {
    ByteBufPrimitiveCodec bytes = new ByteBufPrimitiveCodec(PooledByteBufAllocator.DEFAULT);
    SegmentCodec<ByteBuf> segments = new SegmentCodec<>(bytes, Compressor.none());
    EmbeddedChannel connection =
        new EmbeddedChannel(
            new BytesToSegmentDecoder(segments),
            new SegmentToFrameDecoder(FrameCodec.defaultClient(bytes, Compressor.none()), "shop"));
    EmbeddedChannel node = new EmbeddedChannel(new SegmentToBytesEncoder(segments));
    Supported options = new Supported(Map.of("COMPRESSION", List.of("lz4", "snappy")));
    ByteBuf reply =
        FrameCodec.defaultServer(bytes, Compressor.none())
            .encode(Frame.forResponse(5, 1, null, Frame.NO_PAYLOAD, List.of(), options));
    node.writeOutbound(new Segment<>(reply.readBytes(20), false), new Segment<>(reply, false));
    ByteBuf wire = PooledByteBufAllocator.DEFAULT.directBuffer();
    for (ByteBuf part; (part = node.readOutbound()) != null; part.release()) {
      wire.writeBytes(part);
    }
    connection.writeInbound(wire);
    System.out.println(connection.<Frame>readInbound().message);
    node.finishAndReleaseAll();
    connection.finishAndReleaseAll();
  }
}
