package dev.revenant.storage.collect;

import dev.revenant.agent.wire.Note;

/** Hears a collector's news, on the collector's threads. It must return quickly. */
public interface CollectorListener {
  CollectorListener NONE = new CollectorListener() {};

  /** An agent was accepted and has introduced its process. */
  default void connected(int process, Note.Started started) {}

  /** An accepted agent's connection has ended, and all that it sent is in the file. */
  default void disconnected(int process) {}

  /** A hit is in the file. */
  default void hit(int process, Note.Hit hit) {}

  /** A sentence for the user about something that the recording survives. Each is told once. */
  default void warning(String message) {}

  /** The trace can no longer be written. It is told once; the agents are let go. */
  default void failed(String message) {}
}
