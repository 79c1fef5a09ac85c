package dev.revenant.storage.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TerminalTextTest {
  @Test
  void spellsOutWhatWouldActOnATerminal() {
    assertThat(TerminalText.escape("a\033[2J\r\n\t\u009b\u202e\u2028\ud800z"))
        .isEqualTo("a\\u001b[2J\\r\\n\\t\\u009b\\u202e\\u2028\\ud800z");
  }

  @Test
  void leavesOrdinaryTextAlone() {
    assertThat(TerminalText.escape("größe 倉庫 🧟 C:\\shop")).isEqualTo("größe 倉庫 🧟 C:\\shop");
  }
}
