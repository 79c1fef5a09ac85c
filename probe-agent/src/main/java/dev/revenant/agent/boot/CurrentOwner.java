package dev.revenant.agent.boot;

/** The class, such as a handler, on whose behalf a library is running on one thread. */
public final class CurrentOwner {
  public int symbol;
}
