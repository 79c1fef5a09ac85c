package dev.revenant.app.window.desktop;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.storage.model.recording.Progress;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** Long work that the user sees in the status bar and may cancel. One runs at a time. */
public final class Job {
  private final Workers workers;
  private final StringProperty title = new SimpleStringProperty("");
  private final DoubleProperty progress = new SimpleDoubleProperty();
  private final BooleanBinding idle = title.isEmpty();
  private Runnable afterwards = () -> {};
  private volatile double reported;
  private volatile boolean cancelled;

  /** The work itself, which reports as it goes. */
  public interface Work<T> {
    T run(Progress progress) throws IOException;
  }

  public Job(Workers workers) {
    this.workers = workers;
  }

  /** What is being done, or empty. */
  public ReadOnlyStringProperty title() {
    return title;
  }

  /** From 0 to 1, or negative until the work has reported. */
  public ReadOnlyDoubleProperty progress() {
    return progress;
  }

  public BooleanExpression idle() {
    return idle;
  }

  /** Work that is cancelled ends with neither call. */
  public <T> void start(String name, Work<T> work, Consumer<T> done, Consumer<Throwable> failed) {
    reported = -1;
    cancelled = false;
    progress.set(-1);
    title.set(name);
    workers.run(
        () -> work.run(this::proceed),
        result -> finish(() -> done.accept(result)),
        failure ->
            finish(
                failure instanceof CancellationException
                    ? () -> {}
                    : () -> failed.accept(failure)));
  }

  /** Runs the action once no work is running, and the last has told its outcome. */
  public void whenEnded(Runnable action) {
    if (idle.get()) {
      action.run();
    } else {
      afterwards = action;
    }
  }

  private void finish(Runnable outcome) {
    title.set("");
    try {
      outcome.run();
    } finally {
      Runnable next = afterwards;
      afterwards = () -> {};
      whenEnded(next);
    }
  }

  /** A program may take seconds to end, so the title says that the request was heard. */
  public void cancel() {
    cancelled = true;
    if (!idle.get()) {
      title.set(text("job.cancelling"));
    }
  }

  private boolean proceed(double fraction) {
    if (fraction - reported >= 0.005) {
      reported = fraction;
      workers.window().execute(() -> progress.set(fraction));
    }
    return !cancelled;
  }
}
