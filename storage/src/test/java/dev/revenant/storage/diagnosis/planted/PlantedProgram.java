package dev.revenant.storage.diagnosis.planted;

import dev.revenant.storage.model.StackFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** A seeded Netty program in which 21 to 30 owners share a buffer, and at most one has a bug. */
final class PlantedProgram {
  private static final List<String> TOPICS =
      List.of("Audit", "Order", "Index", "Quota", "Route", "Stock", "Token", "Trace", "Price");
  private static final List<String> ROLES =
      List.of("Stage", "Cache", "Codec", "Filter", "Job", "Log", "Relay", "Table", "View");
  private static final List<String> ALLOCATORS =
      List.of("PooledByteBufAllocator", "UnpooledByteBufAllocator", "ByteBufAllocator");
  private static final int STATEMENTS_PER_METHOD = 12;

  private static final String SOURCE =
      """
      package @PACKAGE;
      import io.netty.buffer.*;
      import io.netty.util.ReferenceCountUtil;
      import java.util.*;
      import java.util.concurrent.*;

      public class Main implements Callable<Integer> {
        final ExecutorService[] threads = new ExecutorService[4];
        final Map<Integer, Runnable> pending = new HashMap<>();
        final Queue<Runnable> tasks = new ArrayDeque<>();
        int failures;
        ByteBuf b;
        @FIELDS
        public Integer call() {
          Arrays.setAll(threads, i -> Executors.newSingleThreadExecutor());
          b = @ALLOCATOR.DEFAULT.buffer(16).writeZero(16);
          @CALLS
          Arrays.stream(threads).forEach(ExecutorService::shutdown);
          return failures;
        }
        void on(int thread, Runnable task) {
          try {
            threads[thread].submit(task).get();
          } catch (InterruptedException | ExecutionException e) {
            failures++;
          }
        }
        @METHODS
      }
      class Buffers {
        static ByteBuf share(ByteBuf b) {
          return b.retain();
        }
        static void discard(ByteBuf b) {
          b.release();
        }
      }
      class Support {
        static ByteBuf acquire(ByteBuf b) {
          return Buffers.share(b);
        }
        static void finish(ByteBuf b) {
          Buffers.discard(b);
        }
      }
      abstract class Base {
        abstract void body(ByteBuf b, boolean odd);
        void enter(ByteBuf b, boolean odd) {
          b.retain();
          try {
            body(b, odd);
          } finally {
            b.release();
          }
        }
      }
      @OWNERS
      """;

  final String packageName;
  final OwnerSource planted;
  final String source;
  private final List<OwnerSource> owners = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Random random;

  PlantedProgram(long seed, boolean withBug) {
    // Neighbouring seeds would start alike.
    random = new Random(new SplittableRandom(seed).nextLong());
    packageName = (withBug ? "faulty" : "correct") + seed;
    TOPICS.forEach(topic -> ROLES.forEach(role -> names.add(topic + role)));
    Collections.shuffle(names, random);
    OwnerSource.Bug bug =
        random.nextBoolean() ? OwnerSource.Bug.EXTRA_RELEASE : OwnerSource.Bug.MISSING_RETAIN;
    List<Style> styles = List.of(Style.values());
    List<Style> fit =
        styles.stream().filter(it -> bug == OwnerSource.Bug.EXTRA_RELEASE || it.retains()).toList();
    planted = owner(OwnerSource.pick(fit, random), withBug ? bug : OwnerSource.Bug.NONE);
    for (int more = 19 + random.nextInt(10); more > 0; more--) {
      owner(OwnerSource.pick(styles, random), OwnerSource.Bug.NONE);
    }
    Schedule schedule = new Schedule(random);
    owners.forEach(schedule::add);
    // One more owner holds on throughout, or the buffer would often die before most have seen it.
    OwnerSource lasting = owner(Style.LAMBDA, OwnerSource.Bug.NONE);
    schedule.addLate("pending.get(-1).run()");
    schedule.addLate("b.release()");
    source = sourceOf(lasting.named("pending.put(-1, @o.@f(b, false));\n"), schedule.statements());
  }

  boolean isPlanted(StackFrame frame) {
    return planted.classes.contains(classOf(frame));
  }

  /** Whether the frame is some owner's, and not a shared helper's or the driver's. */
  boolean isOwners(StackFrame frame) {
    return owners.stream().anyMatch(owner -> owner.classes.contains(classOf(frame)));
  }

  private String classOf(StackFrame frame) {
    return frame.className().replace(packageName + ".", "").replaceFirst("\\$.*", "");
  }

  private OwnerSource owner(Style style, OwnerSource.Bug bug) {
    OwnerSource owner =
        new OwnerSource(style, bug, List.of(names.remove(0), names.remove(0)), random);
    owners.add(owner);
    return owner;
  }

  private String sourceOf(String opening, List<String> statements) {
    StringBuilder calls = new StringBuilder(opening);
    StringBuilder methods = new StringBuilder();
    for (int at = 0; at < statements.size(); at += STATEMENTS_PER_METHOD) {
      int end = Math.min(statements.size(), at + STATEMENTS_PER_METHOD);
      calls.append("part" + at + "();\n");
      methods.append("void part" + at + "() {\n" + String.join("", statements.subList(at, end)));
      methods.append("}\n");
    }
    String fields =
        owners.stream()
            .map(it -> it.named("final @A @o = new @A();\n"))
            .collect(Collectors.joining());
    return SOURCE
        .replace("@PACKAGE", packageName)
        .replace("@FIELDS", fields)
        .replace("@ALLOCATOR", OwnerSource.pick(ALLOCATORS, random))
        .replace("@CALLS", calls)
        .replace("@METHODS", methods)
        .replace("@OWNERS", owners.stream().map(it -> it.source).collect(Collectors.joining()));
  }
}
