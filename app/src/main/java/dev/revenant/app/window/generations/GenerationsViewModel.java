package dev.revenant.app.window.generations;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Feed;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.app.window.source.SourceViewModel;
import dev.revenant.app.window.stack.StackViewModel;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Cohort;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.BooleanExpression;
import javafx.collections.ListChangeListener;

/** A generation is what was born from one mark to the next. Those that keep growing hold leaks. */
public final class GenerationsViewModel {
  /** The living objects that were born after a mark. */
  record Generation(String name, long mark, List<Cohort> cohorts) {
    long count() {
      return cohorts.stream().mapToLong(Cohort::count).sum();
    }

    long bytes() {
      return cohorts.stream().mapToLong(Cohort::bytes).sum();
    }
  }

  private final Inspection inspection;
  private final Rows<Generation> generations = Rows.alwaysChosen(Generation::mark);
  private final Rows<Cohort> cohorts =
      Rows.alwaysChosen(cohort -> List.of(cohort.className(), cohort.birthStack()));
  private final SourceViewModel source;
  private final StackViewModel birthStack;
  private final LifetimeViewModel opened;

  public GenerationsViewModel(Inspection inspection) {
    this.inspection = inspection;
    BooleanExpression showing = inspection.navigation().showing(Navigation.View.GENERATIONS);
    opened = new LifetimeViewModel(inspection, showing);
    birthStack = new StackViewModel(inspection.desktop().clipboard());
    source =
        new SourceViewModel(inspection.sourceRoots(), inspection.desktop(), birthStack.frame());
    Feed<List<Generation>> feed =
        inspection.feed(
            scope -> {
              List<Long> marks = List.copyOf(inspection.marks());
              return () -> read(inspection.store(), scope, marks);
            },
            generations::replace);
    feed.active().bind(showing);
    inspection.marks().addListener((ListChangeListener<Long>) change -> feed.restart());
    generations
        .selected()
        .subscribe(chosen -> cohorts.replace(chosen == null ? List.of() : chosen.cohorts()));
    cohorts
        .selected()
        .subscribe(
            chosen ->
                birthStack.show(
                    text("stack.born"),
                    "",
                    chosen == null ? CallStack.EMPTY : chosen.birthStack()));
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  Rows<Generation> generations() {
    return generations;
  }

  Rows<Cohort> cohorts() {
    return cohorts;
  }

  StackViewModel birthStack() {
    return birthStack;
  }

  public SourceViewModel source() {
    return source;
  }

  /**
   * Marks the playhead. Nothing is born after a finished trace's end, so there it marks the range's
   * start.
   */
  public Command mark() {
    return new Command(
        "mark",
        () -> {
          Scope scope = inspection.scope().getValue();
          boolean over = inspection.summary().getValue().loaded() && scope.playhead() == Scope.END;
          long time = over ? scope.from() : inspection.now();
          inspection.mark(time);
          generations.selectKey(time);
        });
  }

  Command unmark() {
    return new Command(
        "unmark",
        () -> inspection.marks().remove(Long.valueOf(generations.selected().get().mark())),
        generations.selected().isNotNull());
  }

  Command openSample() {
    return new Command(
        "open-sample",
        () -> opened.show(cohorts.selected().get().sample()),
        cohorts.selected().isNotNull());
  }

  private static List<Generation> read(Store store, Scope scope, List<Long> marks) {
    List<Generation> generations = new ArrayList<>();
    for (int index = 0; index < marks.size(); index++) {
      long from = Math.max(scope.from(), marks.get(index) + 1);
      long to = Math.min(scope.to(), index + 1 < marks.size() ? marks.get(index + 1) : Scope.END);
      List<Cohort> living = from > to ? List.of() : store.generation(scope.between(from, to));
      generations.add(new Generation(DisplayNames.generation(index), marks.get(index), living));
    }
    return generations;
  }
}
