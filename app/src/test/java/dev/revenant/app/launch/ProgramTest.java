package dev.revenant.app.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ProgramTest {
  @Test
  void quotesKeepAWordTogether() {
    assertThat(words("  java\t-Dname=\"a b\" 'it\"s' \"\" @file $HOME "))
        .containsExactly("java", "-Dname=a b", "it\"s", "", "@file", "$HOME");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aBackslashEscapesOnlyWhatIsSpecial() {
    assertThat(words("my\\ app \"a\\\"b\" 'c\\' \\d+ e\\"))
        .containsExactly("my app", "a\"b", "c\\", "\\d+", "e\\");
  }

  @Test
  void refusesAnOpenQuoteAndAnEmptyLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> words("java 'Main"))
        .withMessage("the command has a ' that is never closed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> words(" "))
        .withMessage("there is no command to run");
  }

  private static List<String> words(String line) {
    return Program.typed(line, Path.of(""), Map.of()).command();
  }
}
