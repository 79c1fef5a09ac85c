package samples.failing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static samples.failing.Mistakes.buffer;
import static samples.failing.Mistakes.errOnAnotherThread;
import static samples.failing.Mistakes.onAnotherThread;
import static samples.failing.Mistakes.readQuietly;
import static samples.failing.Mistakes.zombie;

import dev.revenant.junit.AllowHits;
import dev.revenant.junit.AllowLeaks;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** JUnit 5 tests, most of them faulty. */
final class JupiterSamples {
  private JupiterSamples() {}

  @AllowHits
  @Retention(RetentionPolicy.RUNTIME)
  @interface Reckless {}

  @DisplayName("hitting")
  static class Hitting {
    @Test
    void swallows() {
      readQuietly(zombie());
    }

    @Test
    void throwsTheLibrarysException() {
      zombie().release();
    }

    @Test
    void errsElsewhere() throws InterruptedException {
      errOnAnotherThread();
    }

    @Test
    void errsAndAborts() {
      readQuietly(zombie());
      abort();
    }

    @TestFactory
    List<DynamicTest> factory() {
      return List.of(dynamicTest("dynamic", () -> readQuietly(zombie())));
    }

    @Test
    void isCorrect() {
      buffer().release();
    }
  }

  @DisplayName("tearing down")
  static class TearingDown {
    @Test
    void precedesTheTearDown() {}

    @AfterAll
    static void tearDown() {
      readQuietly(zombie());
    }
  }

  @DisplayName("marked")
  static class Marked {
    @Test
    @AllowHits
    void expectsTheException() {
      assertThrows(IllegalReferenceCountException.class, zombie()::release);
    }

    @Test
    @Reckless
    void isMarkedIndirectly() throws InterruptedException {
      errOnAnotherThread();
    }

    @Test
    @AllowLeaks
    void leaksOnPurpose() {
      buffer();
    }

    @Nested
    @AllowHits
    class Outer {
      @Nested
      class Inner {
        @Test
        void isInAMarkedClass() {
          readQuietly(zombie());
        }
      }
    }
  }

  @DisplayName("leaking")
  static class Leaking {
    private static final List<ByteBuf> KEPT = new ArrayList<>();

    @Test
    void leaks() {
      buffer();
    }

    @Test
    void leaksOnlyHeap() {
      Unpooled.buffer(8);
    }

    @Test
    void leavesTheReleaseToItsClass() {
      KEPT.add(buffer());
    }

    @Test
    void failsBeforeItsRelease() {
      buffer();
      fail("its own failure");
    }

    @AfterAll
    static void release() {
      KEPT.forEach(ByteBuf::release);
    }
  }

  @DisplayName("leaking a field")
  static class LeakingAField {
    ByteBuf field;

    @Test
    void fillsTheField() {
      field = buffer();
    }
  }

  /** All four tests run at once, from before the first hit until after the last. */
  @DisplayName("parallel")
  @Execution(ExecutionMode.CONCURRENT)
  static class Parallel {
    private static final CyclicBarrier TOGETHER = new CyclicBarrier(4);

    @BeforeEach
    @AfterEach
    void meet() throws Exception {
      TOGETHER.await();
    }

    @Test
    void handsItsZombieOn() throws InterruptedException {
      ByteBuf zombie = zombie();
      onAnotherThread(() -> readQuietly(zombie));
    }

    @Test
    void leavesNoFrame() throws InterruptedException {
      errOnAnotherThread();
    }

    @Test
    @AllowHits
    void isMarked() {
      readQuietly(zombie());
    }

    @Test
    void standsBy() {}
  }

  /** Few findings, since each diagnosis takes a JVM. */
  static class Diagnosed {
    @RepeatedTest(value = 2, name = "try {currentRepetition}")
    void releasesEarly() throws InterruptedException {
      errOnAnotherThread();
    }

    @Test
    void hasAKnownBug() {
      readQuietly(zombie());
    }

    @Test
    void forgets() {
      buffer();
    }
  }
}
