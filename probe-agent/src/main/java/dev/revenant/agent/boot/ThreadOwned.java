package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.ForceInline;
import dev.revenant.agent.boot.jdk.Unsafe;
import java.lang.ref.WeakReference;

/** State that belongs to the thread that made it. */
public abstract class ThreadOwned extends WeakReference<Thread> {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long ID = UNSAFE.objectFieldOffset(Thread.class, "tid");

  public final long threadId = currentId();

  protected ThreadOwned() {
    super(Thread.currentThread());
  }

  /** From the field, since a program can override {@link Thread#getId}. */
  @ForceInline
  public static long currentId() {
    return UNSAFE.getLong(Thread.currentThread(), ID);
  }
}
