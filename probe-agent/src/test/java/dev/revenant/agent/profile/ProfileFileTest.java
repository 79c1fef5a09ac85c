package dev.revenant.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileFileTest {
  @TempDir Path folder;

  /** The worked example, straight from the manual. */
  static String example() throws IOException {
    String page = Files.readString(Path.of("../docs/profiles.md"));
    int start = page.indexOf("# frames.profile");
    return page.substring(start, page.indexOf("```", start));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          relase unpin @ unknown keyword 'relase'
          release @ the rule names no method
          release unpin( @ brackets do not pair
          release un-pin @ 'un-pin' is not a method
          release unpin by= @ '' is not a value
          release unpin by=1 by=2 @ by= is given twice
          release unpin if=result @ cannot use result
          retain pin size=3 @ retain does not take size=; it takes of= by= if= +exact +public +optional
          access <init> @ a constructor has no object yet
          birth <init> at=throw @ at= must be entry or exit
          point setFilter to=arg0 @ point needs to= and one part=
          copy-parts open of=result @ copy-parts needs from=
          leak close @ leak needs via=
          own-count users @ 'own-count' takes one method
          child attach @ child needs parent=
          hint touch note="open @ a quote is not closed
          view @ 'view' takes a field or method
          stored @ write it as: stored CLASS
          stored shop/Frame @ 'shop/Frame' is not a class name
          native now @ nothing may follow 'native'
          library shop @ 'library' must come before
          type shop/Frame @ 'shop/Frame' is not a class name
          hook close code=PoolQuarantine @ only built-in profiles
          escape view code=JettyViews @ only built-in profiles
          release unpin @ nothing is ever born
          """)
  void aMistakeNamesFileLineAndCause(String line, String cause) throws IOException {
    Path file = write("# Frames\ntype Frame\n" + line + "\n", "UTF-8");

    assertThatThrownBy(() -> ProfileFile.read(file))
        .isInstanceOf(ProfileException.class)
        .hasMessageStartingWith(file + ":3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesEmptyGarbledAndOversizedFiles() throws IOException {
    assertRefused("# empty\n", "it has no 'type' line");
    assertRefused("\033[32m\n", ":1: unknown keyword '?[32m'");
    assertRefused("birth <init>\n", ":1: 'birth' must follow a 'type' line");
    assertRefused("type A\naccess " + "a".repeat(2_000), ":2: the line is longer than");
    assertRefused("type A\naccess " + "{a,b}".repeat(10), ":2: braces give more than");
    assertRefused("type A\n" + ("access " + "{a,b}".repeat(9) + "\n").repeat(50), ":41: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsTheSameHoweverItWasTyped(String charset) throws IOException {
    String typed =
        "\ufeff"
            + example()
                .replace("type ", "TYPE\t")
                .replace("of=", "Of = ")
                .replace("* ", "*,\u00a0")
                .replace("\n", "  \r\n");

    assertThat(rulesOf(write(typed, charset)))
        .hasSize(7)
        .isEqualTo(rulesOf(write(example(), "UTF-8")));
  }

  @Test
  void readsTheNamesOfPartsFromAWordProcessor() throws IOException {
    Path file =
        write(
            "type Cursor\r\nUse-Parts next Part = \u201cfilter\u201d | \u201csort\u00a0order\u201d",
            "UTF-16");

    assertThat(ProfileFile.read(file).types().get(0).rules().get(0).parts())
        .containsExactly("filter", "sort order");
  }

  private void assertRefused(String text, String cause) throws IOException {
    Path file = write(text, "UTF-8");
    assertThatThrownBy(() -> ProfileFile.read(file))
        .isInstanceOf(ProfileException.class)
        .hasMessageContaining(cause);
  }

  private Path write(String text, String charset) throws IOException {
    return Files.writeString(folder.resolve("frames.profile"), text, Charset.forName(charset));
  }

  private static List<String> rulesOf(Path file) {
    return ProfileFile.read(file).types().stream()
        .flatMap(
            type ->
                type.rules().stream()
                    .map(rule -> type.pattern() + " " + rule + " " + rule.subject().text()))
        .toList();
  }
}
