// source: netty DefaultHttp2FrameWriter.writeHeadersInternal
// buggy: io.netty:netty-codec-http2:4.2.16.Final
// fixed: io.netty:netty-codec-http2:4.2.17.Final
// expect: leak
// guilty: io.netty.handler.codec.http2.DefaultHttp2FrameWriter.writeHeadersInternal
import io.netty.buffer.AbstractByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.DefaultHttp2FrameWriter;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2Headers;

/** HTTP/2 headers are written on a channel whose allocator has one buffer left of its quota. */
public class NettyHeadersOverBufferQuota {
  public static void main(String[] args) {
    EmbeddedChannel client = new EmbeddedChannel(new ChannelInboundHandlerAdapter());
    client.config().setAllocator(new Quota(1));
    Http2Headers headers = new DefaultHttp2Headers().method("GET").scheme("http").path("/stock");
    try (DefaultHttp2FrameWriter writer = new DefaultHttp2FrameWriter()) {
      writer.writeHeaders(
          client.pipeline().firstContext(), 1, headers, 0, true, client.newPromise());
    } catch (OutOfMemoryError e) {
      System.out.println(e);
    }
    client.finishAndReleaseAll();
  }

  static class Quota extends AbstractByteBufAllocator {
    private int left;

    Quota(int buffers) {
      left = buffers;
    }

    @Override
    protected ByteBuf newHeapBuffer(int capacity, int limit) {
      return newDirectBuffer(capacity, limit);
    }

    @Override
    protected ByteBuf newDirectBuffer(int capacity, int limit) {
      if (left-- <= 0) {
        throw new OutOfMemoryError("the quota is used up");
      }
      return PooledByteBufAllocator.DEFAULT.directBuffer(capacity, limit);
    }

    @Override
    public boolean isDirectBufferPooled() {
      return true;
    }
  }
}
