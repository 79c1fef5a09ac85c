package dev.revenant.app.cli.suggest;

import dev.revenant.agent.profile.survey.Suggestion;
import dev.revenant.storage.text.TerminalText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The list of suggestions, and what to give to {@code record} for them. */
final class SuggestionText {
  private SuggestionText() {}

  static List<String> of(List<Suggestion> suggestions, LoadedClasses classes) {
    if (suggestions.isEmpty()) {
      return List.of(
          "Of "
              + classes.count()
              + " classes, none looks counted or pooled that a profile does not cover.");
    }
    List<String> lines = new ArrayList<>();
    lines.add("These classes look counted or pooled, and no profile covers them:");
    for (Suggestion it : suggestions) {
      String origin = TerminalText.escape(classes.originOf(it.className()));
      lines.add("  " + nameOf(it) + " (" + origin + ") has " + it.evidence());
    }
    String flags =
        suggestions.stream()
            .filter(it -> it.rules().isEmpty())
            .map(it -> "--track " + nameOf(it))
            .collect(Collectors.joining(" "));
    if (!flags.isEmpty()) {
      lines.addAll(List.of("", "Flags for revenant record:", "  " + flags));
    }
    List<Suggestion> unusual = suggestions.stream().filter(it -> !it.rules().isEmpty()).toList();
    if (!unusual.isEmpty()) {
      lines.addAll(
          List.of("", "# A starting profile. Check it, save it, and give it to --profile."));
    }
    for (Suggestion it : unusual) {
      lines.add("type " + nameOf(it));
      it.rules().forEach(rule -> lines.add("  " + rule));
    }
    return lines;
  }

  /** A dot matches a nested class too, and a shell leaves it alone. */
  private static String nameOf(Suggestion suggestion) {
    return suggestion.className().replace('$', '.');
  }
}
