package dev.revenant.storage.suppress;

import dev.revenant.agent.options.TypedText;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The lines of a suppressions file, each {@code KIND CLASS [FRAME...]}. */
public final class Suppressions {
  public static final Suppressions NONE = new Suppressions(new byte[0], List.of());

  public static final String CERTAIN_LEAK = "certain-leak";
  public static final String POSSIBLE_LEAK = "possible-leak";

  /** As they were saved, with their comments. */
  final byte[] typed;

  private final List<Suppression> all;

  private Suppressions(byte[] typed, List<Suppression> all) {
    this.typed = typed;
    this.all = all;
  }

  /** Reads a file as a user typed it. The exception's message is fit for the user. */
  public static Suppressions read(Path file) throws IOException {
    try {
      byte[] typed = TypedText.bytes(file);
      return new Suppressions(typed, parse(file.toString(), TypedText.lines(typed)).all);
    } catch (IOException e) {
      throw TraceException.cannot("read", file, e);
    }
  }

  /**
   * Reads lines that are already decoded.
   *
   * @param file the name for messages
   * @throws SuppressionsException at the first bad line
   */
  public static Suppressions parse(String file, List<String> lines) {
    List<Suppression> all = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      new SuppressionLine(file, i + 1).parse(lines.get(i)).ifPresent(all::add);
    }
    return new Suppressions(
        String.join("\n", lines).getBytes(StandardCharsets.UTF_8), List.copyOf(all));
  }

  public static String kindOf(Leak leak) {
    return leak.certain() ? CERTAIN_LEAK : POSSIBLE_LEAK;
  }

  public List<Suppression> all() {
    return all;
  }

  /** The first line that covers a hit, whose frames may be in any of these stacks. */
  public Optional<Suppression> covering(Hit hit, List<CallStack> stacks) {
    List<String> classNames =
        hit.viewClass().isEmpty()
            ? List.of(hit.className())
            : List.of(hit.className(), hit.viewClass());
    return first(hit.kind().label(), classNames, stacks);
  }

  /** The first line that covers a leak, whose frames may be in any of these stacks. */
  public Optional<Suppression> covering(Leak leak, List<CallStack> stacks) {
    return first(kindOf(leak), List.of(leak.cohort().className()), stacks);
  }

  private Optional<Suppression> first(
      String kind, List<String> classNames, List<CallStack> stacks) {
    return all.stream().filter(line -> line.matches(kind, classNames, stacks)).findFirst();
  }
}
