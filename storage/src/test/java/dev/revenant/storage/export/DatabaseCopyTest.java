package dev.revenant.storage.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.h2.tools.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseCopyTest {
  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private Store store;

  @BeforeEach
  void load() throws IOException {
    Jvm jvm = trace.jvm();
    long zombie = jvm.birth("shop.Buffer", 64, "shop.Cart.fill(Cart.java:9)");
    jvm.release(zombie)
        .hit(HitKind.USE_AFTER_RELEASE, zombie, "read", "shop.Cart.total(Cart.java:14)");
    jvm.birth("shop.Leaked", 8);
    jvm.exit();
    store = Store.load(trace.writeTo(folder.resolve("t")), Progress.NONE);
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void h2sOwnShellOpensIt() throws Exception {
    long events =
        new Export(ExportFormat.H2, Scope.ALL, null)
            .writeTo(store, folder.resolve("shop.mv.db"), Progress.NONE);

    assertThat(events).isEqualTo(4);
    assertThat(
            inShell(
                """
        SELECT CONCAT_WS(' ', (SELECT COUNT(*) FROM events), (SELECT COUNT(*) FROM lifetimes),
          (SELECT class_name FROM leaks), (SELECT f.method FROM hits JOIN stack_frames f USING (process, stack)))"""))
        .contains("4 2 shop.Leaked total");
  }

  @Test
  void itHoldsOnlyTheChosenEvents() throws IOException {
    Path file = folder.resolve("shop.mv.db");

    assertThat(
            new Export(ExportFormat.H2, Scope.ALL.between(2_000, 9_000), new LifetimeId(1, 1))
                .writeTo(store, file, Progress.NONE))
        .isEqualTo(2);
  }

  @Test
  void aNameThatH2WouldNotOpenIsRefused() {
    Path file = folder.resolve("shop.db");

    assertThatThrownBy(
            () -> new Export(ExportFormat.H2, Scope.ALL, null).writeTo(store, file, Progress.NONE))
        .hasMessageContaining("end in .mv.db");
    assertThat(file).doesNotExist();
  }

  private String inShell(String sql) throws Exception {
    Path jar = Path.of(Shell.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command = TestProcess.java(Shell.class);
    command.set(command.indexOf("-cp") + 1, jar.toString());
    command.addAll(List.of("-url", "jdbc:h2:./shop;IFEXISTS=TRUE", "-sql", sql));
    try (TestProcess shell = TestProcess.start(folder, command)) {
      return shell.exits(0).out();
    }
  }
}
