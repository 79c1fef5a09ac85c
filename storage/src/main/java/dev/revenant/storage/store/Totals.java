package dev.revenant.storage.store;

/** A process's steps so far, and its living objects and their bytes, trimmed ones included. */
record Totals(long steps, long objects, long bytes) {
  static final Totals NONE = new Totals(0, 0, 0);
}
