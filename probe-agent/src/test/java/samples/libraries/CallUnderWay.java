package samples.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Waits for a line of input in the middle of a call whose result need not be released. */
public final class CallUnderWay {
  private static final class SlowText implements CharSequence {
    private boolean waited;

    @Override
    public int length() {
      try {
        if (!waited) {
          waited = true;
          System.out.println("waiting");
          return Math.min(1, System.in.read());
        }
        return 1;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public char charAt(int index) {
      return 'a';
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return toString().substring(start, end);
    }

    @Override
    public String toString() {
      return "a";
    }
  }

  private CallUnderWay() {}

  public static void main(String[] args) {
    Unpooled.buffer(1).release();
    copies();
    leaks();
  }

  private static ByteBuf copies() {
    return Unpooled.copiedBuffer(new SlowText(), UTF_8);
  }

  private static ByteBuf leaks() {
    return Unpooled.buffer(1);
  }
}
