package dev.revenant.app.window.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConsoleViewModelTest {
  private final ConsoleViewModel console = new ConsoleViewModel();

  @Test
  void piecesJoinIntoLinesOfTheirOwnStream() {
    console.append("Name? ", false);
    console.poll();
    assertThat(console.lines()).containsExactly(new ConsoleViewModel.OutputLine("Name? ", false));
    console.append("\u001b[31moops\u001b[0m\r\n", true);
    console.append("Cart\n", false);
    console.poll();
    assertThat(console.lines())
        .containsExactly(
            new ConsoleViewModel.OutputLine("oops", true),
            new ConsoleViewModel.OutputLine("Name? Cart", false));
  }

  @Test
  void aFloodKeepsTheLatestLinesAndCountsTheRest() {
    for (int line = 1; line <= 25_000; line++) {
      console.append(line + "\n", false);
      if (line == 7_000) {
        console.poll();
      }
    }
    console.poll();
    assertThat(console.lines())
        .hasSize(ConsoleViewModel.MOST_LINES)
        .endsWith(new ConsoleViewModel.OutputLine("25000", false));
    assertThat(console.dropped().get()).isEqualTo(15_000);
  }
}
