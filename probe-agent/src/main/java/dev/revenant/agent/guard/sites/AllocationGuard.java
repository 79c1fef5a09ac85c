package dev.revenant.agent.guard.sites;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.track.DirectBuffers;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Runs after one line of the program has made a direct or mapped buffer. Most programs never free
 * one by hand, so until that happens, a busy line takes next to no stacks.
 */
public final class AllocationGuard extends Guard {
  private static final int MOST_SAVED = 100;
  private static final long NANOS_TO_EARN_ONE = 10_000_000;

  /** Even reading the clock would show in a loop that does nothing else. */
  private static final int SKIPPED_WHEN_SPENT = 4_096;

  private final DirectBuffers buffers;
  private final DirectBuffers.Origin line;

  // Unlocked: a race gains or loses a stack.
  private long spentUntil = System.nanoTime() - MOST_SAVED * NANOS_TO_EARN_ONE;
  private int toSkip;

  public AllocationGuard(DirectBuffers buffers, DirectBuffers.Origin line) {
    super(false);
    this.buffers = buffers;
    this.line = line;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    if (self instanceof Buffer buffer) {
      buffers.watch(thread, buffer, buffers.anyFreed() || affordsStack() ? line.now() : line);
    }
    return null;
  }

  private boolean affordsStack() {
    if (toSkip > 0) {
      toSkip--;
      return false;
    }
    long now = System.nanoTime();
    long saved = Math.min(now - spentUntil, MOST_SAVED * NANOS_TO_EARN_ONE);
    if (saved < NANOS_TO_EARN_ONE) {
      toSkip = SKIPPED_WHEN_SPENT;
      return false;
    }
    spentUntil = now - saved + NANOS_TO_EARN_ONE;
    return true;
  }
}
