package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.ForceInline;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The part of a lifetime that guarded code reads itself: the uses that one thread is making of it
 * for one owner, which are one event. Any other event of the lifetime, its death too, ends the run.
 *
 * <p>Nothing here is locked. Two threads that use an object at one instant can cost the tally a
 * call.
 */
public abstract class UseRun extends WeakReference<Object> {
  public static final long NOBODY = 0;

  /** In place of a user, for the objects that are not tracked. */
  public static final long LEFT_OUT = -1;

  private static final CurrentOwner NO_OWNER = new CurrentOwner();

  /** The id of the thread whose run it is. */
  public long user;

  /** The id of a thread that is in the middle of a use, of which further uses are a part. */
  public long inside;

  public CurrentOwner usersOwner = NO_OWNER;
  public long moreCalls;

  /** The symbol of the run's owner. A child's is inverted, so that no other object pays for it. */
  protected int owner;

  protected UseRun(@Nullable Object object) {
    super(object);
  }

  /** Counts a use by that thread into the run, if it belongs there. */
  @ForceInline
  public final boolean takes(long thread) {
    if (user != thread || !goesOn()) {
      return false;
    }
    moreCalls++;
    return true;
  }

  @ForceInline
  private boolean goesOn() {
    int current = usersOwner.symbol;
    return owner == current || (owner == ~current && ancestorsLive());
  }

  protected abstract boolean ancestorsLive();
}
