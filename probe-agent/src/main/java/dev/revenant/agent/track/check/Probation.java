package dev.revenant.agent.track.check;

import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** The way out of a call on a dead object that is a hit only if the library refuses it. */
public final class Probation extends Exit {
  private final Exit call;
  private final Hits hits;
  private final LifetimeState zombie;
  private final Hits.Call hit;

  public Probation(ThreadState thread, Exit call, Hits hits, LifetimeState zombie, Hits.Call hit) {
    super(thread);
    this.call = call;
    this.hits = hits;
    this.zombie = zombie;
    this.hit = hit;
  }

  @Override
  public void leave(@Nullable Object result, boolean threw) {
    call.leave(result, threw);
    if (threw
        && result instanceof IllegalStateException
        && !thread.isWithin(ThreadState.ALLOWS_ALL)) {
      hits.accuseRefused(thread, zombie, hit);
    }
  }
}
