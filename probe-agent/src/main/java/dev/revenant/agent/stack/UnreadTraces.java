package dev.revenant.agent.stack;

import dev.revenant.agent.reflect.Members;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * HotSpot works out an exception's lines when they are first read, and cannot once a class on its
 * stack has been rewritten. So the program's exceptions are read before any rewriting.
 */
public final class UnreadTraces {
  /** More than this many that are not yet garbage are an exception storm, whose lines can go. */
  private static final int MOST = 8_192;

  private final @Nullable Method read;
  private List<WeakReference<Throwable>> unread = new ArrayList<>();
  private int rewritings;

  public UnreadTraces(Members members) {
    read = reader(members);
  }

  public void add(Throwable made) {
    synchronized (this) {
      if (rewritings == 0) {
        if (unread.size() < MOST) {
          unread.add(new WeakReference<>(made));
        }
        return;
      }
    }
    read(made);
  }

  public synchronized void dropCollected() {
    List<WeakReference<Throwable>> kept = new ArrayList<>();
    for (WeakReference<Throwable> made : unread) {
      if (!made.refersTo(null)) {
        kept.add(made);
      }
    }
    unread = kept;
  }

  /** Until {@link #afterRewriting}, each new exception is read at once. */
  public void beforeRewriting() {
    List<WeakReference<Throwable>> taken;
    synchronized (this) {
      taken = unread;
      unread = new ArrayList<>();
      rewritings++;
    }
    for (WeakReference<Throwable> made : taken) {
      read(made.get());
    }
  }

  public synchronized void afterRewriting() {
    rewritings--;
  }

  private void read(@Nullable Throwable made) {
    try {
      if (read != null && made != null) {
        read.invoke(made);
      }
    } catch (ReflectiveOperationException noRoomOrNoStack) {
      // At worst its lines are lost.
    }
  }

  /** Not {@code getStackTrace}, which the program may override. */
  private static @Nullable Method reader(Members members) {
    try {
      return members.accessible(Throwable.class.getDeclaredMethod("getOurStackTrace"));
    } catch (NoSuchMethodException e) {
      return null;
    }
  }
}
