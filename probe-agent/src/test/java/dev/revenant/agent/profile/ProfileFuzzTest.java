package dev.revenant.agent.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.options.TypedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Damages the built-in profiles. For a longer run, set the properties fuzz.rounds and fuzz.seed.
 */
class ProfileFuzzTest {
  private static final String[] PIECES = {
    "{",
    "}",
    "(",
    ")",
    ",",
    "\"",
    "|",
    "=",
    "!",
    ":",
    "*",
    ".",
    "..",
    "+",
    "#",
    " ",
    "\n",
    "\0",
    "$",
    "\ud83d",
    "arg999",
    "9999999999",
    "<init>",
    "result",
    "if=",
    "at=",
    "type ",
    "library "
  };

  @Test
  void aDamagedProfileIsUsableOrRefusedByLine() throws IOException {
    Random random = new Random(Long.getLong("fuzz.seed", 5));
    List<String> originals = originals();
    int rounds = Integer.getInteger("fuzz.rounds", 3_000);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      String text = damage(originals.get(random.nextInt(originals.size())), random);
      try {
        use(ProfileParser.parse("fuzz", "fuzz", TypedText.lines(text.getBytes(UTF_8)), true));
      } catch (ProfileException e) {
        refused++;
        assertThat(e.getMessage()).as(text).matches("(?s)fuzz(:\\d+)?: .{10,}");
      } catch (IOException notText) {
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
  }

  private static void use(Profile profile) {
    for (TypeRules type : profile.types()) {
      if (type.pattern().matches(type.pattern().toString())) {
        type.pattern().nameIn(type.pattern().libraryOf(type.pattern().toString()));
      }
      type.rules().forEach(rule -> rule.matches(1, "release", "(I[Ljava/lang/String;)Z"));
    }
  }

  private static String damage(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(12));
      switch (random.nextInt(3)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(from, PIECES[random.nextInt(PIECES.length)]);
        default -> text.insert(from, text.substring(from, to).repeat(1 << random.nextInt(9)));
      }
    }
    return text.toString();
  }

  private static List<String> originals() throws IOException {
    Path folder = Path.of("src/main/resources/dev/revenant/agent/profiles");
    List<String> texts = new ArrayList<>();
    for (String name : Files.readAllLines(folder.resolve("index"))) {
      texts.add(Files.readString(folder.resolve(name + ".profile")));
    }
    return texts;
  }
}
