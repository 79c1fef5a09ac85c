package dev.revenant.app.window.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void aFormatOneFileStillReads() throws IOException {
    try (InputStream fixture = SettingsTest.class.getResourceAsStream("format-1.properties")) {
      Files.copy(fixture, file());
    }
    Settings settings = new Settings(new SettingsFile(folder).read().values());
    assertThat(settings.string("launch.command", "").get()).isEqualTo("java -jar \"größe.jar\"");
    assertThat(settings.string("launch.environment", "").get()).isEqualTo("A=1\nB=2");
    assertThat(settings.string("option.on-hit", "").get()).isEqualTo("suspend");
    assertThat(settings.lines("recent"))
        .containsExactly("/srv/shop/a.zombies", "/srv/shop/b c.zombies");
    assertThat(settings.flag("theme.dark", false).get()).isTrue();
    assertThat(settings.divider("stack", 0.5).get()).isEqualTo(0.7);
    assertThat(settings.number("window.width", 0, 0, 9_999).get()).isEqualTo(1_500);
  }

  @Test
  void twoWindowsKeepEachOthersChanges() throws IOException {
    Settings one = new Settings(Map.of());
    Settings other = new Settings(Map.of());
    one.lines("recent").addAll("a", "b");
    other.divider("stack", 0.5).set(0.25);
    new SettingsFile(folder).update(one.takeChanges());
    new SettingsFile(folder).update(other.takeChanges());

    Settings again = new Settings(new SettingsFile(folder).read().values());
    assertThat(again.lines("recent")).containsExactly("a", "b");
    assertThat(again.divider("stack", 0.5).get()).isEqualTo(0.25);
    assertThat(one.takeChanges()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "theme.dark=true", "format=one", "format=1\nrecent=\\uZZ", "format=1\nÿ"})
  void aDamagedFileIsKeptAside(String damaged) throws IOException {
    byte[] bytes = damaged.getBytes(StandardCharsets.ISO_8859_1);
    Files.writeString(folder.resolve("window.properties.damaged-1"), "an earlier one");
    Files.write(file(), bytes);
    SettingsFile settings = new SettingsFile(folder);

    SettingsFile.Contents contents = settings.read();
    settings.update(Map.of("theme.dark", "false"));

    assertThat(contents.state()).isEqualTo(SettingsFile.State.DAMAGED);
    assertThat(contents.file()).hasFileName("window.properties.damaged-2").hasBinaryContent(bytes);
    assertThat(settings.read().values()).containsEntry("theme.dark", "false");
  }

  @Test
  void aNewerFileIsLeftAlone() throws IOException {
    Files.writeString(file(), "format=2");
    SettingsFile settings = new SettingsFile(folder);
    settings.update(Map.of("theme.dark", "true"));
    assertThat(settings.read().state()).isEqualTo(SettingsFile.State.NEWER);
    assertThat(file()).hasContent("format=2");
  }

  @Test
  void oddNumbersCannotHideAPane() {
    Settings settings = new Settings(Map.of("divider.a", "NaN", "divider.b", "7"));
    assertThat(settings.divider("a", 0.5).get()).isEqualTo(0.5);
    assertThat(settings.divider("b", 0.5).get()).isEqualTo(0.95);
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, NONE, home/.config/revenant",
    "Linux, XDG_CONFIG_HOME, set/revenant",
    "Mac OS X, NONE, home/Library/Application Support/Revenant",
    "Windows 11, APPDATA, set/Revenant",
    "Windows 11, REVENANT_CONFIG, set"
  })
  void eachPlatformHasItsFolder(String system, String variable, String expected) {
    assertThat(SettingsFile.platformFolder(system, Map.of(variable, "set"), Path.of("home")))
        .isEqualTo(Path.of(expected));
  }

  private Path file() {
    return folder.resolve("window.properties");
  }
}
