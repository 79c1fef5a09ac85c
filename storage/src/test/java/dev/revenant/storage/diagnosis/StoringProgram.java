package dev.revenant.storage.diagnosis;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.DefaultByteBufHolder;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;

/**
 * Stores one buffer in each possible way and loses it, and then queues another without a retain.
 */
public final class StoringProgram {
  private StoringProgram() {}

  public static void main(String[] args) {
    ByteBuf lost = Unpooled.directBuffer(8);
    System.out.println(captured(lost).getAsInt());
    new Cache().remember(lost);
    new Outbox().send(new DefaultByteBufHolder(lost));

    Batcher batcher = new Batcher();
    new EmbeddedChannel(batcher).writeInbound(Unpooled.directBuffer(8).writeLong(1));
    CompletableFuture.runAsync(() -> batcher.batch.remove().getLong(0))
        .exceptionally(refused -> null)
        .join();
  }

  /** Its field is written before its superclass's constructor has run. */
  private static IntSupplier captured(ByteBuf buffer) {
    return new IntSupplier() {
      @Override
      public int getAsInt() {
        return buffer.refCnt();
      }
    };
  }

  /** It names the type only as a parameter. */
  static final class Cache {
    final Map<String, ByteBuf> entries = new HashMap<>();

    void remember(ByteBuf buffer) {
      entries.put("last", buffer);
    }
  }

  static final class Outbox {
    Object pending;

    void send(DefaultByteBufHolder message) {
      pending = message;
    }
  }

  static final class Batcher extends SimpleChannelInboundHandler<ByteBuf> {
    final Queue<ByteBuf> batch = new ArrayDeque<>();

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf message) {
      if (message.isReadable()) {
        batch.add(message);
      }
    }
  }
}
