package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.DontInline;
import dev.revenant.agent.boot.jdk.ForceInline;
import org.jspecify.annotations.Nullable;

/** A thread-local with a shortcut by thread id, which takes a third of the memory reads. */
public abstract class ThreadTable<T extends ThreadOwned> extends ThreadLocal<T> {
  private static final int SLOTS = 1024;

  private final @Nullable ThreadOwned[] byId = new ThreadOwned[SLOTS];

  @ForceInline
  @SuppressWarnings("unchecked")
  public final T current() {
    long id = ThreadOwned.currentId();
    ThreadOwned known = byId[(int) id & (SLOTS - 1)];
    return known != null && known.threadId == id ? (T) known : lookUp(known);
  }

  /** A living thread keeps its slot, so that two do not take turns at it. */
  @DontInline
  private T lookUp(@Nullable ThreadOwned occupant) {
    T own = get();
    Thread other = occupant == null ? null : occupant.get();
    if ((other == null || !other.isAlive()) && own.threadId != 0) {
      byId[(int) own.threadId & (SLOTS - 1)] = own;
    }
    return own;
  }
}
