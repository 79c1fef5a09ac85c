package dev.revenant.storage.db;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchFolderTest {
  @Test
  void aCrashedStoreIsSweptAwayAndALivingOneIsNot(@TempDir Path folder) throws Exception {
    new TraceBuilder().writeTo(folder.resolve("t"));
    Path temp = Files.createDirectory(folder.resolve("temp dir"));
    List<String> command = TestProcess.java(HoldOpen.class, "-Djava.io.tmpdir=" + temp);

    try (TestProcess living = hold(folder, command)) {
      String own = temp.toFile().list()[0];
      hold(folder, command).close();
      assertThat(temp.toFile().list()).hasSize(2);

      try (TestProcess next = hold(folder, command)) {
        next.process().getOutputStream().close();
        next.exits(0).out();
      }
      assertThat(temp.toFile().list()).containsExactly(own);

      living.process().getOutputStream().close();
      living.exits(0).out();
    }
    assertThat(temp).isEmptyDirectory();
  }

  private static TestProcess hold(Path folder, List<String> command) throws IOException {
    TestProcess jvm = TestProcess.start(folder, command);
    jvm.prints("open");
    return jvm;
  }

  /** Exits, without closing its store, when its input ends. */
  static final class HoldOpen {
    public static void main(String[] args) throws IOException {
      Store store = Store.load(Path.of("t"), Progress.NONE);
      System.out.println("open: " + store.summary().complete());
      System.in.read();
    }
  }
}
