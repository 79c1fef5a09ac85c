package dev.revenant.app.window.inspection;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.source.SourceRoots;
import dev.revenant.storage.diagnosis.Findings;
import dev.revenant.storage.diagnosis.pairing.Decisions;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.store.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** One open recording, and the part of it that the user is looking at. */
public final class Inspection {
  private final Store store;
  private final Desktop desktop;
  private final SourceRoots sourceRoots;
  private final ObjectProperty<Scope> scope = new SimpleObjectProperty<>(Scope.ALL);
  private final ObjectProperty<Summary> summary;
  private final ObservableList<Long> marks = FXCollections.observableArrayList();
  private final StringProperty problem = new SimpleStringProperty("");
  private final BooleanProperty slow = new SimpleBooleanProperty();
  private final List<Feed<?>> feeds = new ArrayList<>();
  private final Navigation navigation = new Navigation();
  private final Map<LifetimeId, Decisions> decisions = new HashMap<>();
  private final Findings findings;
  private final List<Runnable> closers = new ArrayList<>();
  private boolean closed;

  public Inspection(Store store, Desktop desktop, SourceRoots sourceRoots) {
    this.store = store;
    findings = new Findings(store);
    this.desktop = desktop;
    this.sourceRoots = sourceRoots;
    summary = new SimpleObjectProperty<>(store.summary());
    scope.addListener((property, was, now) -> List.copyOf(feeds).forEach(Feed::refresh));
  }

  /** Only for work in the background. */
  public Store store() {
    return store;
  }

  /** Only for work in the background. */
  public Findings findings() {
    return findings;
  }

  /** What the user has paired and unpaired by hand. */
  public Map<LifetimeId, Decisions> decisions() {
    return decisions;
  }

  /** The key of the text that says why a list has no rows: not yet, not here, or not at all. */
  public String whyEmpty(String list) {
    if (!store.summary().loaded()) {
      return list + "-yet";
    }
    return scope.get().equals(Scope.ALL) ? list : list + "-in-scope";
  }

  public Desktop desktop() {
    return desktop;
  }

  public SourceRoots sourceRoots() {
    return sourceRoots;
  }

  public Navigation navigation() {
    return navigation;
  }

  public ObservableValue<Scope> scope() {
    return scope;
  }

  public void changeScope(UnaryOperator<Scope> change) {
    Scope changed = change.apply(scope.get());
    if (!changed.equals(scope.get())) {
      scope.set(changed);
    }
  }

  /** Moves the playhead, once there is a whole recording to replay. */
  public void seek(long time) {
    if (summary.get().loaded()) {
      changeScope(now -> now.at(time >= summary.get().duration() ? Scope.END : Math.max(0, time)));
    }
  }

  public static boolean hasRange(Scope scope) {
    return scope.from() > 0 || scope.to() != Scope.END;
  }

  public static Scope withoutRange(Scope scope) {
    return scope.between(0, Scope.END);
  }

  public ObservableValue<Summary> summary() {
    return summary;
  }

  /** The playhead's time, or that of the latest news while it is at the end. */
  public long now() {
    return Math.min(scope.get().playhead(), summary.get().duration());
  }

  /** The times at which generations begin, in order. */
  public ObservableList<Long> marks() {
    return marks;
  }

  public void mark(long time) {
    int place = Collections.binarySearch(marks, time);
    if (place < 0) {
      marks.add(-place - 1, time);
    }
  }

  /** Why the latest query failed, or empty. */
  public ObservableValue<String> problem() {
    return problem;
  }

  /** Whether some view has been waiting for its answer long enough to say so. */
  public ObservableValue<Boolean> slow() {
    return slow;
  }

  /**
   * Keeps an answer current while the scope changes and the store fills.
   *
   * @param ask reads the view model's state on the window's thread, and returns the query
   */
  public <T> Feed<T> feed(Function<Scope, Callable<T>> ask, Consumer<T> show) {
    Feed<T> feed =
        new Feed<>(
            newQuery(), store::version, System::nanoTime, () -> ask.apply(scope.get()), show);
    feeds.add(feed);
    return feed;
  }

  public LatestQuery newQuery() {
    return new LatestQuery(desktop.workers(), this::fail);
  }

  /** Catches up with the store. The window calls it a few times a second. */
  public void poll() {
    Summary latest = store.summary();
    if (!latest.equals(summary.get())) {
      summary.set(latest);
    }
    List.copyOf(feeds).forEach(Feed::poll);
    slow.set(feeds.stream().anyMatch(Feed::isSlow));
  }

  public void whenClosed(Runnable action) {
    closers.add(action);
  }

  /** Stops all queries. The store's owner closes it. */
  public void close() {
    closed = true;
    closers.forEach(Runnable::run);
    feeds.forEach(Feed::close);
    feeds.clear();
  }

  private void fail(Throwable failure) {
    if (!closed) {
      problem.set(text("error.query", Workers.reason(failure)));
    }
  }
}
