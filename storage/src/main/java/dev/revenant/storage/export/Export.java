package dev.revenant.storage.export;

import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Progress;
import dev.revenant.storage.model.Scope;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The events to export, and the format.
 *
 * @param lifetime the one object whose events in the scope are wanted, or null for all
 */
@SuppressWarnings("DoNotCallSuggester")
public record Export(ExportFormat format, Scope scope, @Nullable LifetimeId lifetime) {
  /**
   * Writes a file, which replaces an existing one only once it is whole, and returns the number of
   * events. The exception's message is for the user.
   */
  public long writeTo(Store store, Path file, Progress progress) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Writes to a stream, leaves it open, and returns the number of events. */
  public long writeTo(Store store, OutputStream out, Progress progress) throws IOException {
    throw new UnsupportedOperationException();
  }
}
