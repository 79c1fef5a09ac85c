package dev.revenant.app.window.inspection;

import dev.revenant.app.window.desktop.LatestQuery;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** A query that runs again when its answer may have changed, but only while someone looks. */
public final class Feed<T> {
  /** While the store fills, a query rests this many times its own length, to let ingest run. */
  private static final int REST_FACTOR = 3;

  private final LatestQuery query;
  private final LongSupplier storeVersion;
  private final LongSupplier clock;
  private final Supplier<Callable<T>> ask;
  private final Consumer<T> show;
  private final BooleanProperty active = new SimpleBooleanProperty();
  private long askedAtVersion = -1;
  private long waitingSince;
  private volatile long restsUntil;

  Feed(
      LatestQuery query,
      LongSupplier storeVersion,
      LongSupplier clock,
      Supplier<Callable<T>> ask,
      Consumer<T> show) {
    this.query = query;
    this.storeVersion = storeVersion;
    this.clock = clock;
    restsUntil = clock.getAsLong();
    this.ask = ask;
    this.show = show;
    active.addListener((property, was, now) -> refresh());
  }

  /** A feed starts inactive. */
  public BooleanProperty active() {
    return active;
  }

  public ReadOnlyBooleanProperty busy() {
    return query.busy();
  }

  public void refresh() {
    if (!active.get()) {
      return;
    }
    askedAtVersion = storeVersion.getAsLong();
    waitingSince = query.busy().get() ? waitingSince : clock.getAsLong();
    query.run(
        withRest(ask.get()),
        answer -> {
          waitingSince = clock.getAsLong();
          show.accept(answer);
        });
  }

  /** Timed where it runs: an answer's wait for a busy window is no reason to rest. */
  private Callable<T> withRest(Callable<T> work) {
    return () -> {
      long start = clock.getAsLong();
      T answer = work.call();
      long end = clock.getAsLong();
      restsUntil = end + Math.min(REST_FACTOR * (end - start), TimeUnit.SECONDS.toNanos(1));
      return answer;
    };
  }

  /** Asks anew, about something else, so that no answer on its way is shown. */
  public void restart() {
    query.forget();
    refresh();
  }

  void poll() {
    if (storeVersion.getAsLong() != askedAtVersion
        && !query.busy().get()
        && clock.getAsLong() - restsUntil >= 0) {
      refresh();
    }
  }

  boolean isSlow() {
    return query.busy().get()
        && clock.getAsLong() - waitingSince > TimeUnit.MILLISECONDS.toNanos(400);
  }

  void close() {
    active.unbind();
    active.set(false);
    query.forget();
  }
}
