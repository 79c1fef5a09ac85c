package dev.revenant.storage.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Note;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashLogTest {
  private static final long PID = 9_000_000_001L;
  private static final Instant START = Instant.ofEpochSecond(1_700_000_000);
  private static final String SEGFAULT =
      """
      #
      #  SIGSEGV (0xb) at pc=0x00007f, pid=%d, tid=7
      #
      # Problematic frame:
      # C  [libshop.so+0x51]  cursor_next+0x1
      #
      """;

  @TempDir Path folder;

  @Test
  void readsTheChosenFileOrElseTheOneInTheWorkingFolder() throws IOException {
    Path usual = write("hs_err_pid" + PID + ".log", SEGFAULT.formatted(PID), 3);
    assertThat(find("chosen.log"))
        .contains(
            new Note.Crashed(
                3_000_000_000L,
                usual.toString(),
                "SIGSEGV in C [libshop.so+0x51] cursor_next+0x1"));

    Path chosen = write("chosen.log", SEGFAULT.formatted(PID), 3);
    assertThat(find("chosen.log").map(Note.Crashed::log)).contains(chosen.toString());
  }

  @Test
  void givesTheReasonOfAnErrorThatIsNoSignal() throws IOException {
    write(
        "a", "#  Internal Error (debug.cpp:9), pid=" + PID + ", tid=7\n#  fatal error: full\n", 1);

    assertThat(find("a").map(Note.Crashed::cause)).contains("Internal Error (fatal error: full)");
  }

  @Test
  void takesNoOtherFileForThisProcesssLog() throws IOException {
    write("earlier", SEGFAULT.formatted(PID), -60);
    write("another", SEGFAULT.formatted(PID * 10), 1);
    write("text", "pid=" + PID, 1);

    for (String name : new String[] {"earlier", "another", "text", "", "\0"}) {
      assertThat(find(name)).as(name).isEmpty();
    }
  }

  private Optional<Note.Crashed> find(String errorFile) {
    long start = START.getEpochSecond() * 1_000_000_000;
    return CrashLog.of(
        new Note.Started(
            PID,
            "Main",
            folder.toString(),
            "17",
            start,
            false,
            "",
            2,
            1,
            folder + "/" + errorFile));
  }

  private Path write(String name, String text, int secondsAfterStart) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    return Files.setLastModifiedTime(file, FileTime.from(START.plusSeconds(secondsAfterStart)));
  }
}
