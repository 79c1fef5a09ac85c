package dev.revenant.storage.store;

import java.io.IOException;

/** A query that cannot be answered. The message names the cause, for the user. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StoreException(String message, Throwable cause) {
    super(message, cause);
  }

  static StoreException unreadable(IOException cause) {
    return new StoreException("cannot read the recording: " + cause.getMessage(), cause);
  }

  static StoreException outOfMemory(OutOfMemoryError cause) {
    return new StoreException("the recording needs " + MemoryBudget.shortage(), cause);
  }
}
