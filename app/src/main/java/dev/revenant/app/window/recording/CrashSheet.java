package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.wire.Note;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.FactSheet;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.store.Store;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.VBox;

/** A JVM's crash, and the native objects that died last before it. */
record CrashSheet(long pid, Note.Crashed crash, List<Lifetime> lastDeaths) {
  private static final int MOST_DEATHS = 10;

  /** Empty unless the process crashed. */
  static Stream<CrashSheet> read(Store store, ProcessInfo process) {
    return Stream.ofNullable(process.crash())
        .map(
            crash ->
                new CrashSheet(
                    process.pid(), crash, store.lastNativeDeaths(process.number(), MOST_DEATHS)));
  }

  Node view(Navigation navigation) {
    VBox deaths = Parts.column("tight");
    lastDeaths.forEach(object -> deaths.getChildren().add(death(object, navigation)));
    String caveat = text(lastDeaths.isEmpty() ? "details.no-native-death" : "details.not-a-hit");
    deaths.getChildren().add(Parts.wrapped(Parts.label(caveat, "muted")));
    return new FactSheet(text("details.crash", Long.toString(pid)))
        .with(text("details.cause"), DisplayNames.plain(crash.cause()))
        .with(text("details.crash-log"), DisplayNames.plain(crash.log()))
        .with(text("details.last-deaths"), deaths);
  }

  private static Node death(Lifetime object, Navigation navigation) {
    Hyperlink link =
        Parts.whole(Parts.styled(new Hyperlink(DisplayNames.of(object)), "last-death"));
    link.setMnemonicParsing(false);
    link.setOnAction(event -> navigation.showObject(object.id()));
    String born = DisplayNames.caller(object.birthStack());
    return Parts.row(
        "spaced", link, Parts.label(text("details.death", Formats.time(object.ended()), born)));
  }
}
