package samples.netty;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.util.ReferenceCountUtil;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;

/** A server in miniature, which does what standard input says until that says "exit". */
public final class LongRunner {
  private static final ByteBuf CONSTANT =
      Unpooled.unreleasableBuffer(Unpooled.directBuffer().writeInt(1));
  private static final List<ByteBuf> HELD = new ArrayList<>();

  private LongRunner() {}

  public static void main(String[] args) throws IOException {
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); !line.equals("exit"); line = commands.readLine()) {
      String[] words = line.split(" ", -1);
      switch (words[0]) {
        case "serve" -> serve(Integer.parseInt(words[1]));
        case "hold" -> HELD.addAll(List.of(allocate(), Unpooled.directBuffer()));
        case "excuse" -> Unpooled.unreleasableBuffer(HELD.get(1));
        case "forget" -> {
          HELD.clear();
          System.gc();
        }
        case "misuse" -> releaseTwice(allocate());
        case "misuseHeld" -> releaseTwice(HELD.remove(0));
        default -> throw new IllegalArgumentException(line);
      }
      System.out.println(line + ": done");
    }
  }

  private static void serve(int requests) {
    for (int i = 0; i < requests; i++) {
      allocate().writeInt(CONSTANT.duplicate().readInt()).release();
    }
  }

  private static void releaseTwice(ByteBuf buffer) {
    buffer.release();
    ReferenceCountUtil.safeRelease(buffer);
  }

  private static ByteBuf allocate() {
    return PooledByteBufAllocator.DEFAULT.directBuffer(8);
  }
}
