package dev.revenant.agent.wire;

import java.util.List;

/**
 * Everything in a stream that is not an {@link Event}: definitions, hits, and news of the process.
 * Times are those of events. An absent text is empty, an absent id 0.
 */
public sealed interface Note {
  /**
   * A process's first note.
   *
   * @param epochNanos the wall clock at the process's time 0
   * @param options the agent's options, without those of the connection
   */
  record Started(
      long pid,
      String command,
      String workingFolder,
      String javaVersion,
      long epochNanos,
      boolean attached,
      String options)
      implements Note {}

  /** A process's last note. One that was killed, halted or crashed has none. */
  record Ended(long time, boolean detached) implements Note {}

  /** A name that events refer to: of a method, a class or a test. */
  record Symbol(int id, String text) implements Note {}

  /** A class whose objects have lifetimes, and the profile that tracks it. */
  record Type(int id, String className, String profile) implements Note {}

  /** A thread under one of its names. After a renaming, the same {@code javaId} has a new id. */
  record ThreadName(int id, long javaId, String name) implements Note {}

  /** A stack frame. The line is 0 where it is unknown, and -2 in a native method. */
  record Location(int id, String className, String method, String file, int line) implements Note {}

  /** {@link Location} ids, innermost first. */
  record Stack(int id, List<Integer> locations) implements Note {}

  /**
   * A profile found its library. Each relocated copy gets a note of its own.
   *
   * @param packages prefixes of the library's class names; a user's profile may have none
   */
  record ProfileActive(String name, List<String> packages) implements Note {}

  /** Something that the user must know to trust the findings, such as a missing hook. */
  record Warning(String text) implements Note {
    /** Opens a warning that holds for a recording only if each of its processes ended with it. */
    public static final String MATCHED_NOTHING = "Matched nothing: ";
  }

  /**
   * The first forbidden call at one site on objects that died at one site. It follows the frame
   * with its {@link EventKind#ZOMBIE} event, so its whole history is already in the stream.
   *
   * @param lifetime the dead lifetime; for a call on a child, that of the dead parent
   * @param child the called object's own lifetime, where a parent's death made it unusable
   * @param className the class of the object that owned the dead lifetime
   * @param viewClass the class of the called view or child, where that is another object
   * @param owner the concrete class, such as a handler, that a library was running for
   * @param detail what is special about this hit, as a sentence
   * @param action {@code log}, {@code throw}, {@code halt} or {@code suspend}
   */
  record Hit(
      int id,
      HitKind kind,
      long lifetime,
      long child,
      long time,
      int thread,
      int stack,
      String className,
      String viewClass,
      String method,
      String owner,
      String test,
      String detail,
      String action,
      List<Field> fields)
      implements Note {
    /** The line that the profiled program printed. */
    public String message() {
      String called = viewClass.isEmpty() ? className : viewClass;
      return "*** -["
          + called.substring(called.lastIndexOf('.') + 1)
          + " "
          + method
          + "]: message sent to deallocated instance #"
          + lifetime;
    }
  }

  /** A primitive field of a zombie, as it was left. */
  record Field(String name, String value) {}

  /** How often a hit has happened so far, the first time included. */
  record Repeated(int hit, long time, long occurrences) implements Note {}

  /** The thread that a hit suspended has gone on. */
  record Resumed(int hit, long time) implements Note {}

  /**
   * Events that are missing from the stream.
   *
   * @param lifetime the one history that they belong to, or 0 for any that the period overlaps
   */
  record Lost(long events, long from, long to, long lifetime, String reason) implements Note {}
}
