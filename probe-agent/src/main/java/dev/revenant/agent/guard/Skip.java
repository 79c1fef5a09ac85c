package dev.revenant.agent.guard;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Makes a void method return at once. Only a quarantine or a hook may answer with it. */
public final class Skip extends Exit {
  public Skip(ThreadState thread) {
    super(thread);
  }

  @Override
  public void leave(@Nullable Object result, boolean threw) {
    // The method never ran.
  }
}
