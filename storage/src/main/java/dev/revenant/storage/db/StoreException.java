package dev.revenant.storage.db;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A query that cannot be answered. The message names the cause, for the user. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public static StoreException unreadable(IOException cause) {
    return new StoreException("cannot read the recording: " + cause.getMessage(), cause);
  }

  public static StoreException outOfMemory(OutOfMemoryError cause) {
    return new StoreException("the recording needs " + moreMemory(), cause);
  }

  /** Completes a sentence such as "the recording needs". */
  public static String moreMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "more memory than this Java heap of " + megabytes + " MiB; raise it with -Xmx";
  }

  /** The first cause of a failure, which H2 wraps several times. */
  public static Throwable rootOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootOf(cause);
  }
}
