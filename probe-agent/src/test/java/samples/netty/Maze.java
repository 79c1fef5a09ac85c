package samples.netty;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/**
 * Reaches one retain by random routes. Once the usual routes need no stack walk, it adds routes
 * that look like them, and prints the true stack of each retain of a second buffer.
 */
public final class Maze {
  private static final Random RANDOM = new Random(7);
  private static final List<Room> USUAL = List.of(new Room(), new Fork(), new Callback());
  private static final List<Room> ALL =
      List.of(
          new Room(),
          new Fork(),
          new Callback(),
          new Heir(),
          new Wrapper(),
          new Thrower(),
          new Reference());

  private static ByteBuf buffer = Unpooled.buffer(1);
  private static List<Room> rooms = USUAL;
  private static boolean printing;

  private Maze() {}

  public static void main(String[] args) {
    long deadline = System.nanoTime() + 120_000_000_000L;
    while (bytesForARetain() > 700 && System.nanoTime() < deadline) {
      wander(2_000, 2);
    }
    System.out.println("walks " + (bytesForARetain() > 700));
    buffer = Unpooled.buffer(2);
    rooms = ALL;
    printing = true;
    wander(3_000, 2);
    wander(1_000, 5);
  }

  /** A stack walk allocates more than 700 bytes. */
  private static long bytesForARetain() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    wander(1_000, 0);
    return (threads.getCurrentThreadAllocatedBytes() - before) / 1_000;
  }

  private static void wander(int times, int depth) {
    for (int i = 0; i < times; i++) {
      next(depth);
    }
  }

  private static void next(int depth) {
    if (depth == 0) {
      witnessed().retain();
    } else {
      rooms.get(RANDOM.nextInt(rooms.size())).enter(depth - 1);
    }
  }

  private static ByteBuf witnessed() {
    if (printing) {
      System.out.println(
          Arrays.stream(new Throwable().getStackTrace())
              .skip(1)
              .map(
                  frame ->
                      frame.getClassName()
                          + "."
                          + frame.getMethodName()
                          + ":"
                          + frame.getLineNumber())
              .collect(Collectors.joining(" ")));
    }
    return buffer;
  }

  static class Room {
    void enter(int depth) {
      next(depth);
    }
  }

  static final class Fork extends Room {
    @Override
    void enter(int depth) {
      if (RANDOM.nextBoolean()) {
        next(depth);
        return;
      }
      super.enter(depth);
    }
  }

  static final class Callback extends Room {
    @Override
    void enter(int depth) {
      List.of(depth).forEach(Maze::next);
    }
  }

  /** Never traced itself, it passes the same call on the same object on, from two lines. */
  static final class Heir extends Room {
    @Override
    void enter(int depth) {
      super.enter(depth);
      super.enter(0);
    }
  }

  static final class Wrapper extends Room {
    @Override
    void enter(int depth) {
      USUAL.get(0).enter(depth);
    }
  }

  static final class Thrower extends Room {
    @Override
    void enter(int depth) {
      try {
        List<Room> known = rooms;
        rooms = Arrays.asList(new Room[1]);
        try {
          next(1);
        } finally {
          rooms = known;
        }
      } catch (NullPointerException announcedButNeverMade) {
        USUAL.get(1).enter(depth);
      }
    }
  }

  static final class Reference extends Room {
    @Override
    void enter(int depth) {
      IntConsumer door = USUAL.get(RANDOM.nextInt(2))::enter;
      door.accept(depth);
    }
  }
}
