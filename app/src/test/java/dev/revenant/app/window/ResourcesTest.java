package dev.revenant.app.window;

import static dev.revenant.app.window.kit.Messages.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.app.window.kit.Shortcuts;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.evidence.EndingWords;
import dev.revenant.storage.diagnosis.evidence.Relation;
import dev.revenant.storage.export.ExportFormat;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.ProcessInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.feather.Feather;

/** A missing text or icon would otherwise show only when a user reaches its view. */
class ResourcesTest {
  private static final ResourceBundle MESSAGES = bundle("messages");
  private static String sources;

  @BeforeAll
  static void readSources() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/dev/revenant/app/window"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file));
      }
    }
    sources = all.toString();
  }

  @Test
  void everyNamedTextExists() {
    assertThat(MESSAGES.keySet())
        .containsAll(found("\\btext\\(\\s*\"([a-z-]+\\.[a-z.-]*[a-z])\"\\s*[,)]", ""))
        .containsAll(found("new Command\\(\\s*\"([a-z-]+[a-z])\"", "command."))
        .containsAll(found("Columns\\.(?:wide|figure|sortable|column)\\(\"([a-z-]+)\"", "column."));
  }

  @Test
  void everyConstantThatIsShownHasAText() {
    Map<String, Enum<?>[]> shown =
        Map.of(
            "hit", HitKind.values(),
            "step", StepKind.values(),
            "liveness", ObjectFilter.Liveness.values(),
            "beginning", Lifetime.Beginning.values(),
            "process", ProcessInfo.State.values(),
            "relation", Relation.Kind.values(),
            "confidence", Confidence.values(),
            "stack", EndingWords.values(),
            "format", ExportFormat.values(),
            "recording", RecordingViewModel.State.values());
    shown.forEach(
        (prefix, constants) ->
            assertThat(constants).allMatch(constant -> !text(prefix, constant).isBlank()));
  }

  @Test
  void everyPatternParses() {
    assertThat(MESSAGES.keySet())
        .allSatisfy(
            key ->
                assertThat(new MessageFormat(MESSAGES.getString(key)).toPattern())
                    .doesNotContain("'"));
  }

  @Test
  void everyIconIsInThePack() {
    ResourceBundle icons = bundle("icons");
    assertThat(icons.keySet())
        .containsAll(found("Icons\\.named\\(\"([a-z-]+)\"\\)", ""))
        .allSatisfy(
            name -> assertThat(Feather.findByDescription(icons.getString(name))).isNotNull());
  }

  @Test
  void shortcutsBelongToCommandsAndDoNotClash() {
    ResourceBundle shortcuts = bundle("shortcuts");
    assertThat(shortcuts.keySet()).allMatch(command -> MESSAGES.containsKey("command." + command));
    assertThat(shortcuts.keySet().stream().map(Shortcuts::of)).doesNotHaveDuplicates();
  }

  private static List<String> found(String pattern, String prefix) {
    List<String> keys =
        Pattern.compile(pattern)
            .matcher(sources)
            .results()
            .map(match -> prefix + match.group(1))
            .toList();
    assertThat(keys).isNotEmpty();
    return keys;
  }

  private static ResourceBundle bundle(String name) {
    return ResourceBundle.getBundle("dev.revenant.ui." + name, Locale.ROOT);
  }
}
