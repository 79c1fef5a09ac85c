package dev.revenant.agent.track.check;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.LifetimeState;
import org.jspecify.annotations.Nullable;

/** Carries the one exception that is meant for the program past a guard's own catch-all. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final IllegalStateException forProgram;

  Refusal(String message, Stack used, LifetimeState zombie) {
    super(null, null, false, false);
    Throwable born = at("born here", zombie.birthStack(), null);
    Throwable released = zombie.isDead() ? at("released here", zombie.deathStack(), born) : born;
    forProgram = new IllegalStateException(message, released);
    forProgram.setStackTrace(used.frames());
  }

  /** The hit, caused by the object's last release, caused in turn by its birth. */
  public IllegalStateException forProgram() {
    return forProgram;
  }

  private static Throwable at(String what, Stack stack, @Nullable Throwable cause) {
    Throwable event = new Throwable(what, cause);
    event.setStackTrace(stack.frames());
    return event;
  }
}
