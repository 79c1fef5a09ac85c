package dev.revenant.app.hunt;

import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionListener;

/** Hears a hunt's news, and that of each of its runs. */
public interface HuntListener extends SessionListener {
  /** A run is about to start. The sentence says which, and what it tries. */
  void starting(int run, String sentence);

  /** The session of the run that has just started. */
  default void started(Session session) {}
}
