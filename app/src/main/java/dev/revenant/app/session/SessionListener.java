package dev.revenant.app.session;

import dev.revenant.storage.collect.CollectorListener;

/** Hears a session's news, on background threads. It must return quickly. */
public interface SessionListener extends CollectorListener {
  /** A piece of a launched program's output, which need not end with a line. */
  default void output(String text, boolean standardError) {}
}
