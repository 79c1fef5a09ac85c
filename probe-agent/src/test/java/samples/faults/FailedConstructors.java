package samples.faults;

import io.netty.buffer.Unpooled;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.ReferenceCounted;

/** Objects that are born in their superclass's constructor, and never reach the program. */
public final class FailedConstructors {
  private static final class Message extends AbstractReferenceCounted {
    Message(String size) {
      this(new StringBuilder(size).length());
      Integer.parseInt(size);
    }

    Message(int size) {
      if (size == 0) {
        throw new IllegalArgumentException("empty");
      }
    }

    @Override
    protected void deallocate() {}

    @Override
    public ReferenceCounted touch(Object hint) {
      return this;
    }
  }

  private FailedConstructors() {}

  public static void main(String[] args) {
    refuse(() -> new Message(""));
    refuse(() -> new Message("many"));
    refuse(() -> Unpooled.directBuffer(64 << 20));
    leaks();
  }

  private static void leaks() {
    System.out.println("count " + new Message("1").refCnt());
  }

  private static void refuse(Runnable construction) {
    try {
      construction.run();
    } catch (IllegalArgumentException | OutOfMemoryError refused) {
      System.out.println("refused");
    }
  }
}
