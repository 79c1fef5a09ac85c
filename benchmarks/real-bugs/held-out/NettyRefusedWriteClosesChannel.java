// source: netty#3367
// buggy: io.netty:netty-transport:4.0.25.Final
// fixed: io.netty:netty-transport:4.0.26.Final
// expect: over-release
// guilty: io.netty.channel.PendingWriteQueue.removeAndFailAll
// io.netty.channel.PendingWriteQueue.recycle
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.PendingWriteQueue;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;

/** A handler refuses two held writes, and the first one's listener closes the channel. */
public class NettyRefusedWriteClosesChannel {
  public static void main(String[] args) {
    ByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    Gate gate = new Gate();
    EmbeddedChannel channel = new EmbeddedChannel(gate);
    channel
        .write(pool.directBuffer().writeLong(1))
        .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    channel.write(pool.directBuffer().writeLong(2));
    gate.held.removeAndFailAll(new IOException("login refused"));
    channel.finish();
  }

  static class Gate extends ChannelDuplexHandler {
    PendingWriteQueue held;

    @Override
    public void handlerAdded(ChannelHandlerContext ctx) {
      held = new PendingWriteQueue(ctx);
    }

    @Override
    public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
      held.add(message, promise);
    }

    @Override
    public void close(ChannelHandlerContext ctx, ChannelPromise promise) {
      held.removeAndFailAll(new ClosedChannelException());
      ctx.close(promise);
    }
  }
}
