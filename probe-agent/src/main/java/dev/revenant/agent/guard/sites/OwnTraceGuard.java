package dev.revenant.agent.guard.sites;

import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.stack.SourceFiles;
import dev.revenant.agent.stack.UnreadTraces;
import dev.revenant.agent.track.Exit;
import dev.revenant.agent.track.ThreadState;
import org.jspecify.annotations.Nullable;

/** Keeps the files and lines of the program's own stack traces, which a rewriting would lose. */
public final class OwnTraceGuard extends Guard {
  private final SourceFiles files;
  private final UnreadTraces unread;

  public OwnTraceGuard(SourceFiles files, UnreadTraces unread) {
    super(false);
    this.files = files;
    this.unread = unread;
  }

  @Override
  protected @Nullable Exit enter(
      ThreadState thread,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object argument,
      @Nullable Object result) {
    if (self instanceof StackTraceElement frame) {
      files.restore(frame);
    } else if (self instanceof Throwable made) {
      unread.add(made);
    }
    return null;
  }
}
