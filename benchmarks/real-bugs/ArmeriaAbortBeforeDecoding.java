// source: armeria#6624
// buggy: com.linecorp.armeria:armeria:1.36.0+org.slf4j:slf4j-nop:2.0.20
// fixed: com.linecorp.armeria:armeria:1.37.0+org.slf4j:slf4j-nop:2.0.20
// expect: leak
// guilty: com.linecorp.armeria.internal.common.stream.DecodedStreamMessage.<init>
// com.linecorp.armeria.internal.common.stream.DecodedStreamMessage.cancelAndCleanup
import com.linecorp.armeria.common.CommonPools;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.stream.*;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.util.concurrent.TimeUnit;

/** A decoded stream is aborted before anyone has subscribed to it. */
public class ArmeriaAbortBeforeDecoding {
  public static void main(String[] args) {
    StreamWriter<HttpData> bytes = StreamMessage.streaming();
    bytes.write(HttpData.wrap(PooledByteBufAllocator.DEFAULT.buffer().writeInt(42)));
    bytes.close();
    StreamMessage<Integer> prices = bytes.decode(new PriceDecoder());
    prices.abort();
    System.out.println(prices.whenComplete().handle((done, failure) -> failure).join());
    CommonPools.workerGroup().shutdownGracefully(0, 1, TimeUnit.MINUTES).syncUninterruptibly();
  }

  static class PriceDecoder implements StreamDecoder<HttpData, Integer> {
    @Override
    public ByteBuf toByteBuf(HttpData data) {
      return data.byteBuf();
    }

    @Override
    public void process(StreamDecoderInput in, StreamDecoderOutput<Integer> out) {
      while (in.readableBytes() >= Integer.BYTES) {
        out.add(in.readInt());
      }
    }
  }
}
