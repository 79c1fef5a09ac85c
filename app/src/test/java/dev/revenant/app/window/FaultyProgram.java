package dev.revenant.app.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/** Misuses a buffer once or, given {@code serve}, again for each line of its input. */
public final class FaultyProgram {
  private FaultyProgram() {}

  public static void main(String[] arguments) throws IOException {
    ByteBuf early = PooledByteBufAllocator.DEFAULT.heapBuffer(16);
    System.out.println("ready, says " + System.getenv("SPEAKER"));
    if (arguments.length == 0) {
      handle();
      return;
    }
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    while (requests.readLine() != null) {
      early.retain().release();
      handle();
    }
  }

  private static void handle() {
    ByteBuf order = PooledByteBufAllocator.DEFAULT.heapBuffer(16).writeInt(7);
    audit(order);
    mail(order);
    try {
      order.readInt(); // the use
    } catch (IllegalStateException refused) {
      System.out.println("refused");
    }
  }

  private static void audit(ByteBuf order) {
    order.retain();
    order.release();
  }

  private static void mail(ByteBuf order) {
    order.release(); // the mistake
  }
}
