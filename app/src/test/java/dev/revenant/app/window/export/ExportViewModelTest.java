package dev.revenant.app.window.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.desktop.Job;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.export.ExportFormat;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportViewModelTest extends WithoutWindow {
  private Inspection inspection;
  private ExportViewModel export;

  @BeforeEach
  void open() throws IOException {
    inspection = inspect(shop());
    Optional<Lifetime> shown = inspection.store().lifetime(new LifetimeId(1, 1), Scope.END);
    export = new ExportViewModel(inspection, new Job(desktop.workers()), () -> shown, () -> "shop");
    export.format().set(ExportFormat.CSV);
  }

  @ParameterizedTest
  @CsvSource({"EVERYTHING, 10", "RANGE, 4", "OBJECT, 6"})
  void itWritesTheChosenEventsWhereverThePlayheadIs(ExportViewModel.Extent extent, int events)
      throws IOException {
    inspection.changeScope(scope -> scope.between(35 * MILLISECOND, 70 * MILLISECOND).at(0));
    export.extent().set(extent);
    dialogs.files.add(folder.resolve("out.csv"));
    export.export();
    assertThat(Files.readAllLines(folder.resolve("out.csv"))).hasSize(1 + events);
    assertThat(dialogs.announcements).containsExactly("Exported " + events + " events to out.csv");
  }

  @Test
  void itWritesADatabase() {
    export.format().set(ExportFormat.H2);
    dialogs.files.add(folder.resolve("out.mv.db"));

    export.export();

    assertThat(folder.resolve("out.mv.db")).isNotEmptyFile();
    assertThat(dialogs.announcements).containsExactly("Exported 10 events to out.mv.db");
  }

  @Test
  void aFailureNamesTheFile() {
    dialogs.files.add(folder.resolve("missing/out.csv"));
    export.export();
    assertThat(dialogs.errors).singleElement().asString().contains("out.csv");
  }
}
