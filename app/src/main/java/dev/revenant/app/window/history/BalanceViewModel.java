package dev.revenant.app.window.history;

import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.pairing.BalanceTree;
import dev.revenant.storage.model.Step;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The balance tree of a history, built only while it is looked at. */
final class BalanceViewModel {
  /**
   * A node that is to be shown.
   *
   * @param example an event at or below it, from its unbalanced side where it has one
   */
  record Branch(BalanceTree node, List<Branch> children, Optional<Step> example) {}

  private final BooleanProperty hideBalanced = new SimpleBooleanProperty();
  private final BooleanProperty withLibraries = new SimpleBooleanProperty();
  private final ObjectProperty<@Nullable Branch> root = new SimpleObjectProperty<>();

  BalanceViewModel(
      LatestQuery query,
      ObservableValue<@Nullable LoadedHistory> loaded,
      ObservableValue<Boolean> showing) {
    Runnable build =
        () -> {
          LoadedHistory shown = loaded.getValue();
          boolean libraries = withLibraries.get();
          boolean hiding = hideBalanced.get();
          if (shown == null || shown.diagnosis().isEmpty() || !showing.getValue()) {
            query.forget();
            root.set(null);
          } else {
            query.run(
                () -> prune(BalanceTree.of(shown.history(), libraries), hiding, notable(shown)),
                root::set);
          }
        };
    List.of(loaded, showing, withLibraries, hideBalanced)
        .forEach(input -> input.subscribe(next -> build.run()));
  }

  BooleanProperty hideBalanced() {
    return hideBalanced;
  }

  BooleanProperty withLibraries() {
    return withLibraries;
  }

  ObservableValue<@Nullable Branch> root() {
    return root;
  }

  /** A zombie's whole tree sums to zero, so a branch with one of these in it is never hidden. */
  private static Set<Step> notable(LoadedHistory loaded) {
    return Stream.of(
            loaded.unpaired().stream(),
            loaded.suspects().stream().map(Suspect::step),
            loaded.history().death().stream())
        .flatMap(steps -> steps)
        .collect(Collectors.toSet());
  }

  private static Branch prune(BalanceTree node, boolean hiding, Set<Step> notable) {
    List<Branch> children =
        node.children(false).stream()
            .map(child -> prune(child, hiding, notable))
            .filter(
                child ->
                    !hiding
                        || child.node().net() != 0
                        || child.example().filter(notable::contains).isPresent())
            .toList();
    Optional<Step> example =
        Stream.concat(
                node.steps().stream(), children.stream().flatMap(child -> child.example().stream()))
            .min(
                Comparator.comparing(
                        (Step step) -> Long.signum(step.change()) == -Long.signum(node.net()))
                    .thenComparing(step -> !notable.contains(step)));
    return new Branch(node, children, example);
  }
}
