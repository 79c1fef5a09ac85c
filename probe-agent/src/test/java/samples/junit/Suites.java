package samples.junit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.runner.JUnitCore;
import samples.faults.ExtraRelease;

/** Runs faulty tests under the JUnit Platform and JUnit 4, and then leaks outside any test. */
public final class Suites {
  private Suites() {}

  public static void main(String[] args) {
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request().selectors(selectClass(Modern.class)).build());
    JUnitCore.runClasses(Vintage.class);
    Unpooled.buffer(1);
  }

  static final class Modern {
    @Test
    void errsOnAnotherThread() throws InterruptedException {
      Thread worker = new Thread(ExtraRelease::err);
      worker.start();
      worker.join();
    }
  }

  /** JUnit 4 wants it public. */
  public static final class Vintage {
    @org.junit.Test
    public void leaks() {
      Unpooled.buffer(1);
    }
  }
}
