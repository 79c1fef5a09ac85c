package dev.revenant.app.window.export;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.desktop.Job;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.storage.export.Export;
import dev.revenant.storage.export.ExportFormat;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.Scope;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** What to export and in which format. */
public final class ExportViewModel {
  /** Which events are exported. */
  enum Extent {
    EVERYTHING,
    RANGE,
    OBJECT
  }

  private final Inspection inspection;
  private final Job job;
  private final Supplier<Optional<Lifetime>> shownObject;
  private final Supplier<String> baseName;
  private final ObjectProperty<Extent> extent = new SimpleObjectProperty<>(Extent.EVERYTHING);
  private final ObjectProperty<ExportFormat> format =
      new SimpleObjectProperty<>(ExportFormat.PERFETTO);

  public ExportViewModel(
      Inspection inspection,
      Job job,
      Supplier<Optional<Lifetime>> shownObject,
      Supplier<String> baseName) {
    this.inspection = inspection;
    this.job = job;
    this.shownObject = shownObject;
    this.baseName = baseName;
  }

  ObjectProperty<Extent> extent() {
    return extent;
  }

  ObjectProperty<ExportFormat> format() {
    return format;
  }

  /** Proposes the selected range if there is one. */
  void prepare() {
    extent.set(isPossible(Extent.RANGE) ? Extent.RANGE : Extent.EVERYTHING);
  }

  boolean isPossible(Extent choice) {
    return switch (choice) {
      case EVERYTHING -> true;
      case RANGE -> Inspection.hasRange(inspection.scope().getValue());
      case OBJECT -> shownObject.get().isPresent();
    };
  }

  String describe(Extent choice) {
    return choice == Extent.OBJECT && isPossible(choice)
        ? text("extent.named-object", DisplayNames.of(shownObject.get().orElseThrow()))
        : text("extent", choice);
  }

  void export() {
    Dialogs dialogs = inspection.desktop().dialogs();
    String extension = format.get().extension();
    Dialogs.FileKind kind = new Dialogs.FileKind(text("format", format.get()), List.of(extension));
    Export export = chosen();
    dialogs
        .chooseTarget(text("export.title"), kind, baseName.get() + "." + extension)
        .ifPresent(
            file ->
                job.start(
                    text("export.running", file.getFileName()),
                    progress -> export.writeTo(inspection.store(), file, progress),
                    events -> dialogs.announce(text("export.done", events, file.getFileName())),
                    failure -> dialogs.showError(text("export.failed"), Workers.reason(failure))));
  }

  private Export chosen() {
    return switch (extent.get()) {
      case EVERYTHING -> new Export(format.get(), Scope.ALL, null);
      case RANGE -> new Export(format.get(), inspection.scope().getValue().at(Scope.END), null);
      case OBJECT -> new Export(format.get(), Scope.ALL, shownObject.get().orElseThrow().id());
    };
  }
}
