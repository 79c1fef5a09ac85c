package dev.revenant.app.window.desktop;

import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Runs one query at a time and, of those asked for meanwhile, only the last. Dragging a slider
 * therefore never builds a backlog. Use it from the window's thread.
 */
public final class LatestQuery {
  private final Workers workers;
  private final Consumer<Throwable> failed;
  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
  private @Nullable Runnable waiting;
  private int epoch;

  public LatestQuery(Workers workers, Consumer<Throwable> failed) {
    this.workers = workers;
    this.failed = failed;
  }

  public <T> void run(Callable<T> query, Consumer<T> show) {
    int asked = epoch;
    Runnable start =
        () ->
            workers.run(
                query,
                result -> finish(asked, () -> show.accept(result)),
                failure -> finish(asked, () -> failed.accept(failure)));
    if (busy.get()) {
      waiting = start;
    } else {
      busy.set(true);
      start.run();
    }
  }

  /** Drops the answers to everything asked so far, as they are about something else. */
  public void forget() {
    epoch++;
    waiting = null;
  }

  public ReadOnlyBooleanProperty busy() {
    return busy.getReadOnlyProperty();
  }

  private void finish(int asked, Runnable outcome) {
    try {
      if (asked == epoch) {
        outcome.run();
      }
    } finally {
      Runnable next = waiting;
      waiting = null;
      if (next == null) {
        busy.set(false);
      } else {
        next.run();
      }
    }
  }
}
