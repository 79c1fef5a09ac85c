package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.StackFrame;
import java.util.Optional;

/** Explains a lifetime that never ended. */
final class LeakRules {
  private LeakRules() {}

  static Explanation explain(Facts facts) {
    Lifetime lifetime = facts.evidence.history().lifetime();
    String fate =
        lifetime.state() == Lifetime.State.COLLECTED
            ? "was garbage-collected without having been " + facts.ending.past()
            : "had not been " + facts.ending.past() + " when the program exited";
    String summary = "The " + facts.type() + " " + fate + ".";
    String harm =
        NettyFrames.isOnHeap(lifetime.className())
            ? " An unpooled heap buffer loses no memory that way, but a pooled one would."
            : "";
    Optional<Entry> accused = facts.first();
    if (accused.isPresent() && accused.get().index > 0) {
      return new Explanation(
          Explanation.Shape.RETAIN_NEVER_RELEASED,
          summary
              + " The reference taken"
              + facts.at(accused.get())
              + " is never given back."
              + harm,
          "Release that reference on every path, in a finally block, or do not take it.");
    }
    Optional<String> handler = NettyFrames.lastHandler(facts.evidence.history()).map(Names::simple);
    return new Explanation(
        Explanation.Shape.NEVER_RELEASED,
        summary
            + accused.map(birth -> firstReference(birth, facts)).orElse("")
            + handler.map(name -> " The last handler to receive it was " + name + ".").orElse("")
            + harm,
        handler
            .map(name -> "Release the message in " + name + " or pass it on, on every path.")
            .orElseGet(() -> cure(facts, lifetime)));
  }

  private static String firstReference(Entry birth, Facts facts) {
    return facts.pairing.pairs().isEmpty()
        ? " It was born" + facts.at(birth) + "."
        : " Every retain has its release, but its birth" + facts.at(birth) + " has none.";
  }

  private static String cure(Facts facts, Lifetime lifetime) {
    Optional<StackFrame> maker =
        Site.performer(lifetime.birthStack())
            .filter(frame -> !frame.isApplication() && frame.method().equals("<init>"));
    if (maker.isPresent()) {
      return "It belongs to the "
          + Names.simple(maker.get().className())
          + " that made it: close or release that, or the channel that it is part of.";
    }
    return switch (facts.ending) {
      case CLOSED -> "Close it on every path, as try-with-resources does.";
      case RETURNED -> "Return it to its pool on every path, in a finally block.";
      case RELEASED ->
          "Whoever makes it holds one reference: release that in a finally block, or hand it to"
              + " code that does.";
    };
  }
}
