// source: spark#26660
// buggy: org.apache.spark:spark-network-common_2.12:2.4.4+io.netty:netty-all:4.1.42.Final
// com.google.guava:guava:14.0.1+org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.spark:spark-network-common_2.12:2.4.5+io.netty:netty-all:4.1.42.Final
// com.google.guava:guava:14.0.1+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.apache.spark.network.util.TransportFrameDecoder.channelInactive
// org.apache.spark.network.util.TransportFrameDecoder.handlerRemoved
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import org.apache.spark.network.util.TransportFrameDecoder;

/** A frame decoder is taken out of its pipeline when only part of a frame has come. */
public class SparkDecoderTakenOut {
  public static void main(String[] args) {
    EmbeddedChannel connection = new EmbeddedChannel(new TransportFrameDecoder());
    connection.writeInbound(
        PooledByteBufAllocator.DEFAULT.directBuffer().writeLong(108).writeZero(40));
    connection.pipeline().remove(TransportFrameDecoder.class);
    System.out.println("Messages left: " + connection.finishAndReleaseAll());
  }
}
