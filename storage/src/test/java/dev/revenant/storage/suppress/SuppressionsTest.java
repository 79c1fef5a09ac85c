package dev.revenant.storage.suppress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.StackFrame;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuppressionsTest {
  private static final CallStack STACK =
      new CallStack(
          List.of(
              new StackFrame("sun.Io", "read0", "", -2, StackFrame.Origin.JDK),
              new StackFrame(
                  "shop.Cart$Line", "clear", "Cart.java", 31, StackFrame.Origin.APPLICATION),
              new StackFrame(
                  "shop.Café", "<init>", "Café.java", 4, StackFrame.Origin.APPLICATION)));
  private static final Leak LEAK =
      new Leak(
          true,
          new Cohort(
              "io.netty.buffer.PooledByteBuf",
              new Note.Traits(Ending.RELEASE, "retain", false, false),
              STACK,
              1,
              8,
              List.of(),
              null));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "leak *",
        "* * *",
        "certain-leak io.netty.*",
        "CERTAIN_LEAK Pooled?yteBuf",
        "Certain\u2013Leak *",
        "\ufeff \tleak\u00a0*  shop.Cart$Line.clear \r",
        "leak * Cart$Line # known, see the tracker",
        "leak * Line.clear(Cart.java:31)",
        "leak * shop.* Café.<init>",
        "leak * at shop.Cart$Line.clear(Cart.java:31)",
        "leak * sun.Io.read0(Native Method)",
        "leak * *(Cart.java:3?)"
      })
  void covers(String line) {
    assertThat(parse(line).covering(LEAK, List.of(STACK))).isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "# leak *",
        "hit *",
        "possible-leak *",
        "leak ByteBuf",
        "leak pooledbytebuf",
        "leak * shop.Cart",
        "leak * shop.* other.*",
        "leak * shop.Cart$Line.clear(Cart.java:3)"
      })
  void doesNotCover(String line) {
    assertThat(parse(line).covering(LEAK, List.of(STACK))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "leek *|'leek' is no kind; the kinds are use-after-release,",
        "leak|a class must follow the kind",
        "leak,*,shop.*|'leak,*,shop.*' is no kind",
        "leak \"Buf\"|'\"Buf\"' is not a class",
        "leak * shop.Cart#clear|'shop.Cart#clear' is not a frame",
        "leak * // known|'//' is not a frame",
        "leak * a\u001b[2Jb|'a\\u001b[2Jb' is not a frame"
      })
  void namesABadLine(String line, String cause) {
    assertThatThrownBy(() -> Suppressions.parse("known.txt", List.of("# fine", "", line)))
        .isInstanceOf(SuppressionsException.class)
        .hasMessageStartingWith("known.txt, line 3: " + cause);
  }

  @Test
  void globsAgreeWithRegularExpressions() {
    Random random = new Random(3);
    for (int round = 0; round < 5_000; round++) {
      String glob = text(random, "ab*?", 6);
      String name = text(random, "ab", 8);
      assertThat(new NamePattern(glob).matchesClass(name))
          .as("%s on %s", glob, name)
          .isEqualTo(name.matches(glob.replace('?', '.').replace("*", ".*")));
    }
  }

  /** {@code -Dfuzz.rounds} and {@code -Dfuzz.seed} make a longer run. */
  @Test
  void readsAnyLineTheSameAgainOrRefusesItByNumber() {
    Random random = new Random(Long.getLong("fuzz.seed", 1));
    int accepted = 0;
    for (int round = Integer.getInteger("fuzz.rounds", 5_000); round > 0; round--) {
      StringBuilder line =
          new StringBuilder("leak io.netty.* shop.Cart*.clear(Cart.java:31) # why");
      for (int edits = random.nextInt(5); edits >= 0; edits--) {
        int at = random.nextInt(line.length() + 1);
        String noise =
            random.nextBoolean() ? text(random, "*? #()\t\0a.", 3) : "" + (char) random.nextInt();
        int copies = random.nextInt(200) == 0 ? random.nextInt(3_000) : 1;
        line.replace(at, at + random.nextInt(4), noise.repeat(copies));
      }
      try {
        Suppressions read = parse(line.toString());
        for (Suppression suppression : read.all()) {
          assertThat(parse(suppression.text()).covering(LEAK, List.of(STACK)).isPresent())
              .isEqualTo(read.covering(LEAK, List.of(STACK)).isPresent());
          accepted++;
        }
      } catch (SuppressionsException e) {
        assertThat(e.getMessage()).startsWith("known.txt, line 1: ").hasSizeLessThan(600);
      }
    }
    assertThat(accepted).isPositive();
  }

  private static Suppressions parse(String line) {
    return Suppressions.parse("known.txt", List.of(line));
  }

  private static String text(Random random, String alphabet, int longest) {
    return random
        .ints(random.nextInt(longest + 1), 0, alphabet.length())
        .mapToObj(at -> alphabet.substring(at, at + 1))
        .collect(Collectors.joining());
  }
}
