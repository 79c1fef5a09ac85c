package dev.revenant.storage.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ShellWordsTest {
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aShellReadsTheWordsBackAsTheyWere() throws IOException {
    String line =
        ShellWords.line(List.of("printf", "%s|", "shop.Cart$Item.add", "it's", "", "a b", "lib/*"));
    byte[] printed = new ProcessBuilder("sh", "-c", line).start().getInputStream().readAllBytes();

    assertThat(new String(printed, UTF_8)).isEqualTo("shop.Cart$Item.add|it's||a b|lib/*|");
  }
}
