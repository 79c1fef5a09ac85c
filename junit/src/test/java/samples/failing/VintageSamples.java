package samples.failing;

import static samples.failing.Mistakes.buffer;
import static samples.failing.Mistakes.errOnAnotherThread;
import static samples.failing.Mistakes.readQuietly;
import static samples.failing.Mistakes.zombie;

import dev.revenant.junit.AllowHits;
import io.netty.util.IllegalReferenceCountException;
import org.junit.AfterClass;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.JUnit4;

/** JUnit 4 tests, most of them faulty. */
@RunWith(JUnit4.class)
public final class VintageSamples {
  @Test
  public void oldErrsElsewhere() throws InterruptedException {
    errOnAnotherThread();
  }

  @Test
  public void oldThrows() {
    zombie().release();
  }

  @Test(expected = IllegalReferenceCountException.class)
  @AllowHits
  public void oldExpects() {
    zombie().release();
  }

  @Test
  public void oldLeaks() {
    buffer();
  }

  @Test
  public void oldIsCorrect() {
    buffer().release();
  }

  @AfterClass
  public static void tearDown() {
    readQuietly(zombie());
  }
}
