package dev.revenant.storage.sql;

import dev.revenant.storage.model.LifetimeId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One query of a user's, whose rows are read one by one. */
public final class SqlQuery implements AutoCloseable {
  private final String text;

  public SqlQuery(String text) {
    this.text = text;
  }

  /** Runs it, and returns the names of its columns. */
  public List<String> start() throws QueryException {
    throw new QueryException("the database has no tables yet for " + text);
  }

  /** The next row, or null after the last. */
  public @Nullable List<@Nullable Object> next() throws QueryException {
    return null;
  }

  /** The lifetime that a row names. */
  public Optional<LifetimeId> lifetimeOf(List<@Nullable Object> row) {
    return Optional.empty();
  }

  /** Stops it, from any thread. */
  public void cancel() {}

  @Override
  public void close() {}
}
