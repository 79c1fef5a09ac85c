package dev.revenant.app.window.history;

import dev.revenant.app.window.inspection.Feed;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.rows.Pager;
import dev.revenant.app.window.source.SourceViewModel;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.pairing.Decisions;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The lifetime that a tab has opened. It opens at the line that is most likely to blame. */
public final class LifetimeViewModel {
  /** The ways to look at a lifetime. */
  enum Aspect {
    HISTORY,
    STACKS,
    BALANCE,
    OBJECT
  }

  final HistoryViewModel history;
  final StacksViewModel stacks;
  final BalanceViewModel balance;
  final Pager pager = new Pager(LoadedHistory.MOST_STEPS);
  private final Inspection inspection;
  private final ObjectProperty<@Nullable Subject> subject = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable LoadedHistory> loaded = new SimpleObjectProperty<>();
  private final ObjectProperty<Aspect> aspect = new SimpleObjectProperty<>(Aspect.HISTORY);
  private final BooleanProperty unborn = new SimpleBooleanProperty();
  private final Feed<Optional<LoadedHistory>> feed;
  private boolean placed;

  /**
   * Chosen while the diagnosis is awaited. It gives way to the suspect, unless the user moves on.
   */
  private @Nullable Step provisionalRow;

  public LifetimeViewModel(Inspection inspection, BooleanExpression showing) {
    this.inspection = inspection;
    feed = inspection.feed(this::ask, this::present);
    history = new HistoryViewModel(loaded, this::decide, inspection.desktop().dialogs());
    stacks = new StacksViewModel(inspection, loaded, history.rows().selected());
    balance = new BalanceViewModel(inspection.newQuery(), loaded, aspect.isEqualTo(Aspect.BALANCE));
    aspect.subscribe(now -> aimSource());
    pager.offset().subscribe(offset -> feed.refresh());
    feed.active().bind(showing);
  }

  private void open(Subject next) {
    boolean same = next.isLike(subject.get());
    subject.set(next);
    if (!same) {
      placed = false;
      feed.restart();
    }
  }

  public void show(LifetimeId lifetime) {
    open(Subject.of(lifetime));
  }

  public void showOrClose(Optional<Subject> next) {
    next.ifPresentOrElse(this::open, this::close);
  }

  public void close() {
    subject.set(null);
    loaded.set(null);
    feed.restart();
  }

  public BooleanBinding isOpen() {
    return subject.isNotNull();
  }

  public Optional<Lifetime> lifetime() {
    return Optional.ofNullable(loaded.get()).map(LoadedHistory::lifetime);
  }

  public void copyStack() {
    stacks.followed().copy();
  }

  public SourceViewModel source() {
    return stacks.source;
  }

  Inspection inspection() {
    return inspection;
  }

  ObservableValue<@Nullable LoadedHistory> loaded() {
    return loaded;
  }

  ObservableValue<@Nullable Subject> subject() {
    return subject;
  }

  ObjectProperty<Aspect> aspect() {
    return aspect;
  }

  /** Whether the playhead is before the lifetime's birth. */
  ObservableValue<Boolean> unborn() {
    return unborn;
  }

  Optional<Hit> hit() {
    Subject shown = subject.get();
    return Optional.ofNullable(loaded.get())
        .flatMap(read -> read.hit(shown == null ? null : shown.hit()));
  }

  /** The user has begun to read, so a diagnosis that is still to come must not move the view. */
  void keepPlace() {
    provisionalRow = null;
  }

  void reveal(Step step) {
    if (aspect.get() == Aspect.STACKS) {
      aspect.set(Aspect.HISTORY);
    }
    history.select(step);
  }

  void reveal(Suspect suspect) {
    reveal(suspect.step());
    stacks.showSuspect(suspect);
  }

  private Callable<Optional<LoadedHistory>> ask(Scope scope) {
    Subject wanted = subject.get();
    if (wanted == null) {
      return Optional::empty;
    }
    LoadedHistory previous = loaded.get();
    long offset = pager.offset().get();
    Decisions decisions = inspection.decisions().getOrDefault(wanted.lifetime(), Decisions.NONE);
    return () ->
        LoadedHistory.read(
            inspection.store(), wanted, scope.playhead(), offset, decisions, previous);
  }

  private void present(Optional<LoadedHistory> read) {
    unborn.set(read.isEmpty() && subject.get() != null);
    if (!placed) {
      history.rows().selectKey(null);
    }
    loaded.set(read.orElse(null));
    read.ifPresent(
        shown -> {
          pager.setTotal(shown.lifetime().steps());
          stacks.compare(shown, hit());
          if (!placed || (isAtProvisionalRow() && !shown.awaitsDiagnosis())) {
            placed = true;
            place(shown);
            aimSource();
            provisionalRow = shown.awaitsDiagnosis() ? history.rows().selected().get() : null;
          }
          if (shown.awaitsDiagnosis()) {
            feed.refresh();
          } else {
            provisionalRow = null;
          }
        });
  }

  private boolean isAtProvisionalRow() {
    Step chosen = history.rows().selected().get();
    return chosen != null && provisionalRow != null && chosen.number() == provisionalRow.number();
  }

  /** A follow-on hit opens at its own call, since the first one already showed the suspect. */
  private void place(LoadedHistory shown) {
    Optional<Hit> hit = hit();
    boolean followOn = hit.isPresent() && !hit.equals(shown.hit(null));
    Optional<Suspect> suspect = shown.suspects().stream().findFirst().filter(first -> !followOn);
    suspect
        .map(Suspect::step)
        .or(() -> hit.flatMap(shown::stepOf))
        .or(() -> shown.history().steps().stream().findFirst())
        .ifPresent(history::select);
    suspect.ifPresent(stacks::showSuspect);
  }

  private void aimSource() {
    if (aspect.get() == Aspect.STACKS) {
      stacks.followComparison();
    } else {
      stacks.follow(stacks.chosen);
    }
  }

  private void decide(Decisions decisions) {
    lifetime().ifPresent(shown -> inspection.decisions().put(shown.id(), decisions));
    feed.refresh();
  }
}
