package dev.revenant.app.window.history;

import dev.revenant.app.window.kit.LatestQuery;
import dev.revenant.storage.diagnosis.BalanceTree;
import dev.revenant.storage.model.Step;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The balance tree of a history, built only while it is looked at. */
final class BalanceViewModel {
  private final BooleanProperty hideBalanced = new SimpleBooleanProperty();
  private final BooleanProperty withLibraries = new SimpleBooleanProperty();
  private final ObjectProperty<@Nullable BalanceTree> tree = new SimpleObjectProperty<>();

  BalanceViewModel(
      LatestQuery query, ObservableValue<@Nullable Story> story, ObservableValue<Boolean> showing) {
    Runnable build =
        () -> {
          Story shown = story.getValue();
          boolean libraries = withLibraries.get();
          if (shown == null || shown.diagnosis().isEmpty() || !showing.getValue()) {
            query.forget();
            tree.set(null);
          } else {
            query.run(() -> BalanceTree.of(shown.history(), libraries), tree::set);
          }
        };
    story.subscribe(next -> build.run());
    showing.subscribe(next -> build.run());
    withLibraries.subscribe(next -> build.run());
  }

  BooleanProperty hideBalanced() {
    return hideBalanced;
  }

  BooleanProperty withLibraries() {
    return withLibraries;
  }

  ObservableValue<@Nullable BalanceTree> tree() {
    return tree;
  }

  /** An event at or below the node, from its unbalanced side where it has one. */
  static Optional<Step> exampleOf(BalanceTree node) {
    return node.steps().stream()
        .filter(step -> Long.signum(step.change()) != -Long.signum(node.net()))
        .findFirst()
        .or(
            () ->
                Stream.concat(node.children(true).stream(), node.children(false).stream())
                    .findFirst()
                    .flatMap(BalanceViewModel::exampleOf));
  }
}
