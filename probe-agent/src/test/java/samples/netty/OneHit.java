package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.PrintWriter;
import java.io.StringWriter;

/**
 * Other threads retain and release a buffer, and it is read when dead. With an argument, it halts.
 */
public final class OneHit {
  private OneHit() {}

  public static void main(String[] args) throws InterruptedException {
    ByteBuf buffer = ByteBufAllocator.DEFAULT.directBuffer(8); // born
    on("writer", () -> buffer.retain().writeInt(1).writeInt(2).release());
    on("closer", () -> buffer.release()); // freed
    try {
      buffer.readInt(); // used
    } catch (RuntimeException e) {
      if (args.length > 0) {
        Runtime.getRuntime().halt(9);
      }
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      System.out.print(trace);
    }
    System.out.println("went on");
  }

  private static void on(String name, Runnable work) throws InterruptedException {
    Thread thread = new FastThreadLocalThread(work, name);
    thread.start();
    thread.join();
  }
}
