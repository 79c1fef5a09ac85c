package dev.revenant.app.session;

import java.util.OptionalInt;

/** What a session records, which decides when it ends. */
sealed interface SessionTarget permits LaunchedProgram, JoinedJvms {
  /** Returns the exit status, where there is one. */
  OptionalInt awaitEnd() throws InterruptedException;

  /** Makes {@link #awaitEnd} return soon, and does not wait for that. */
  void stop();
}
