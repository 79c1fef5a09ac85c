package dev.revenant.storage.diagnosis.planted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** One owner's source. Names and ways to retain and release are drawn alike for guilty and good. */
final class OwnerSource {
  enum Bug {
    NONE,
    EXTRA_RELEASE,
    MISSING_RETAIN
  }

  private static final List<String> TAKES =
      List.of(
          "b.retain()",
          "b.retain()",
          "ReferenceCountUtil.retain(b)",
          "b.retainedSlice()",
          "b.retainedDuplicate()",
          "b.slice().retain()",
          "Buffers.share(b)",
          "Support.acquire(b)",
          "pin(b)");
  private static final List<String> DROPS =
      List.of(
          "$1.release();",
          "$1.release();",
          "ReferenceCountUtil.release($1);",
          "Buffers.discard($1);",
          "Support.finish($1);",
          "unpin($1);");
  private static final String PRIVATE =
      """
      private static ByteBuf pin(ByteBuf b) {
        return b.retain();
      }
      private static void unpin(ByteBuf b) {
        b.release();
      }
      """;
  private static final List<String> METHODS =
      List.of("accept", "apply", "begin", "flush", "handle", "offer", "process", "sync", "update");
  private static final Pattern DROP = Pattern.compile("DROP\\((.*)\\)");
  private static final Pattern EXTRA = Pattern.compile("EXTRA\\((.*)\\)");

  final Style style;
  final Bug bug;
  final List<String> classes;
  final String source;
  private final List<String> methods = new ArrayList<>(METHODS);

  OwnerSource(Style style, Bug bug, List<String> classes, Random random) {
    this.style = style;
    this.bug = bug;
    this.classes = classes;
    Collections.shuffle(methods, random);
    source = named(withCalls(random));
  }

  String instance() {
    return "the" + classes.get(0);
  }

  String named(String text) {
    return text.replace("@A", classes.get(0))
        .replace("@B", classes.get(1))
        .replace("@o", instance())
        .replace("@f", methods.get(0))
        .replace("@g", methods.get(1))
        .replace("@h", methods.get(2));
  }

  private String withCalls(Random random) {
    String missing = bug == Bug.MISSING_RETAIN ? "odd" : "false";
    String take = "(" + missing + " ? b : " + pick(TAKES, random) + ")";
    String text = style.template.replace("TAKE", take).replace("MISSING", missing);
    text = DROP.matcher(text).replaceAll(pick(DROPS, random));
    int places = (int) EXTRA.matcher(text).results().count();
    int[] toSkip = {bug == Bug.EXTRA_RELEASE ? random.nextInt(places) : -1};
    String extra = "if (odd) " + pick(DROPS, random);
    return EXTRA
        .matcher(text)
        .replaceAll(place -> toSkip[0]-- == 0 ? extra : "")
        .replace("PRIVATE", PRIVATE);
  }

  static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
