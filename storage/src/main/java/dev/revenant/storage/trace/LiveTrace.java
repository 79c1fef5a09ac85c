package dev.revenant.storage.trace;

/** A trace file that is being written, which a store can follow. */
public final class LiveTrace {
  private LiveTrace() {}
}
