// source: netty@e7ee6abd70
// buggy: io.netty:netty-transport:4.1.0.CR3
// fixed: io.netty:netty-transport:4.1.0.CR4
// expect: leak
// guilty: io.netty.channel.PendingWriteQueue.removeAndFailAll
// java: --add-opens=java.base/java.nio=ALL-UNNAMED -Dio.netty.noKeySetOptimization=true
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.PendingWriteQueue;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.channels.ClosedChannelException;

/** A handler fails the writes that it held back at close, and one's listener writes a notice. */
public class NettyNoticeAfterHeldWriteFails {
  public static void main(String[] args) {
    ByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    EmbeddedChannel channel = new EmbeddedChannel(new Gate());
    channel
        .write(pool.directBuffer().writeLong(1))
        .addListener(
            order -> {
              if (!order.isSuccess()) {
                channel.write(pool.directBuffer().writeLong(-1));
              }
            });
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
    public void channelInactive(ChannelHandlerContext ctx) {
      held.removeAndFailAll(new ClosedChannelException());
      ctx.fireChannelInactive();
    }
  }
}
