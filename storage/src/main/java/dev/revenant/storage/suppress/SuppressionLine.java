package dev.revenant.storage.suppress;

import dev.revenant.agent.wire.HitKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Parses one line. What could never match is refused, since it would fail without a word. */
record SuppressionLine(String file, int number) {
  private static final int LONGEST = 4_096;
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern COMMENT = Pattern.compile("(^| )#.*", Pattern.DOTALL);

  /** A space inside brackets, as in {@code (Native Method)}, does not end a word. */
  private static final Pattern BETWEEN_WORDS = Pattern.compile(" (?![^()]*\\))");

  private static final Pattern CLASS = Pattern.compile("[\\p{L}\\p{M}\\p{N}_$.*?]+");
  private static final Pattern FRAME =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}_$.*?<>-]+(\\([^()]*\\))?");

  private static final Map<String, Set<String>> KINDS = kinds();

  Optional<Suppression> parse(String line) {
    if (line.length() > LONGEST) {
      throw bad("it is longer than " + LONGEST + " characters");
    }
    String spaced = SPACES.matcher(INVISIBLE.matcher(line).replaceAll("")).replaceAll(" ");
    String text = COMMENT.matcher(spaced).replaceFirst("").strip();
    if (text.isEmpty()) {
      return Optional.empty();
    }
    List<String> words = List.of(BETWEEN_WORDS.split(text, -1));
    Set<String> kinds = kindsOf(words.get(0));
    if (words.size() < 2) {
      throw bad("a class must follow the kind; write * for any class");
    }
    NamePattern type = glob(words.get(1), CLASS, "a class, such as io.netty.buffer.* or *");
    List<NamePattern> frames =
        words.stream()
            .skip(2)
            // A frame that is pasted from a stack trace brings this word along.
            .filter(word -> !word.equalsIgnoreCase("at"))
            .map(word -> glob(word, FRAME, "a frame, such as shop.Cart.clear or shop.*"))
            .toList();
    return Optional.of(new Suppression(number, text, kinds, type, frames));
  }

  private Set<String> kindsOf(String word) {
    Set<String> kinds = KINDS.get(word.toLowerCase(Locale.ROOT).replaceAll("[_\\p{Pd}]", "-"));
    if (kinds == null) {
      throw bad(quote(word) + " is no kind; the kinds are " + String.join(", ", KINDS.keySet()));
    }
    return kinds;
  }

  private NamePattern glob(String word, Pattern form, String expected) {
    if (!form.matcher(word).matches()) {
      throw bad(quote(word) + " is not " + expected);
    }
    return new NamePattern(word);
  }

  private SuppressionsException bad(String cause) {
    return new SuppressionsException(file, number, cause);
  }

  private static String quote(String word) {
    return "'"
        + (word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word)
        + "'";
  }

  private static Map<String, Set<String>> kinds() {
    Map<String, Set<String>> kinds = new LinkedHashMap<>();
    for (HitKind kind : HitKind.values()) {
      kinds.put(kind.label(), Set.of(kind.label()));
    }
    kinds.put("hit", Set.copyOf(kinds.keySet()));
    kinds.put(Suppressions.CERTAIN_LEAK, Set.of(Suppressions.CERTAIN_LEAK));
    kinds.put(Suppressions.POSSIBLE_LEAK, Set.of(Suppressions.POSSIBLE_LEAK));
    kinds.put("leak", Set.of(Suppressions.CERTAIN_LEAK, Suppressions.POSSIBLE_LEAK));
    kinds.put("*", Set.copyOf(kinds.keySet()));
    return kinds;
  }
}
