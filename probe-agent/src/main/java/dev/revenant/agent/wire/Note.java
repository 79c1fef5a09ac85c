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
   * @param format the version that the process writes, which may be older than its file's
   * @param sample one lifetime in this many is tracked
   * @param crashLog where the JVM will write its report if it crashes
   */
  record Started(
      long pid,
      String command,
      String workingFolder,
      String javaVersion,
      long epochNanos,
      boolean attached,
      String options,
      int format,
      int sample,
      String crashLog)
      implements Note {
    /** As format 1 has it. */
    public Started(
        long pid,
        String command,
        String workingFolder,
        String javaVersion,
        long epochNanos,
        boolean attached,
        String options) {
      this(
          pid,
          command,
          workingFolder,
          javaVersion,
          epochNanos,
          attached,
          options,
          1,
          Format1.sampleOf(options),
          "");
    }
  }

  /** A process's last note. One that was killed, halted or crashed has none. */
  record Ended(long time, boolean detached) implements Note {}

  /**
   * The collector's last word on a process whose JVM crashed.
   *
   * @param log the JVM's hs_err file
   * @param cause the signal and the frame that it names
   */
  record Crashed(long time, String log, String cause) implements Note {}

  /** A name that events refer to: of a method, a class or a test. */
  record Symbol(int id, String text) implements Note {}

  /** A class whose objects have lifetimes, and the profile that tracks it. */
  record Type(int id, String className, String profile, Traits traits) implements Note {
    /** As format 1 has it. */
    public Type(int id, String className, String profile) {
      this(id, className, profile, Format1.traitsOf(className, profile));
    }
  }

  /**
   * What a profile says of a {@link Type}'s objects.
   *
   * @param retain the name of the method that takes a reference
   * @param harmless whether they hold only heap memory, so that a leak loses nothing
   * @param nativeMemory whether their death frees native memory
   */
  record Traits(Ending ending, String retain, boolean harmless, boolean nativeMemory) {}

  /**
   * The part that some frames play. It precedes the first stack that it applies to.
   *
   * @param role a word such as {@code plumbing}; a reader ignores one that it does not know
   * @param className a {@link Glob}, in the package of the library's own copy
   * @param method a {@link Glob}
   * @param detail what else the role needs to know, such as a callback's name
   */
  record FrameRule(String role, String className, String method, String detail) implements Note {}

  /** The jar or folder that a class on some stack came from, and its version if it states one. */
  record CodeSource(String className, String file, String version) implements Note {}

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
  record Warning(Kind kind, String text) implements Note {

    /** A reader takes a kind that it does not know for {@link #GENERAL}. */
    public enum Kind {
      GENERAL,
      /** It holds for a recording only if each of its processes ended with it. */
      MATCHED_NOTHING,
      /** Some code ran without its guards, so the run cannot be called clean. */
      UNGUARDED;

      static Kind of(String name) {
        for (Kind kind : values()) {
          if (kind.name().equals(name)) {
            return kind;
          }
        }
        return GENERAL;
      }
    }

    public Warning(String text) {
      this(Kind.GENERAL, text);
    }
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

  /**
   * The first bytes that a buffer held at its death. It precedes a {@link Hit} on that buffer.
   *
   * @param size how many bytes it held in all
   * @param hex two digits for each byte
   */
  record Captured(long lifetime, long size, String hex) implements Note {}

  /** A primitive field of a zombie, as it was left. */
  record Field(String name, String value) {}

  /** How often a hit has happened so far, the first time included. */
  record Repeated(int hit, long time, long occurrences) implements Note {}

  /**
   * A hunt held a thread before a call. The note is sent as the thread goes on.
   *
   * @param trial the place in the run's plan of the trial that held it, from 0
   */
  record Paused(
      int trial,
      long lifetime,
      int thread,
      int stack,
      String method,
      long from,
      long to,
      PauseOutcome outcome)
      implements Note {}

  /** Why a pause ended. A reader takes one that it does not know for {@link #CUT_SHORT}. */
  public enum PauseOutcome {
    /** The object died, or its parent did. */
    DIED,
    /** The object outlived the time that was planned. */
    SURVIVED,
    /** Every other thread waited with no deadline, so nothing could have ended the object. */
    STALLED,
    /** The budget ran out, another pause took its place, or the recording ended. */
    CUT_SHORT;

    static PauseOutcome of(String name) {
      for (PauseOutcome outcome : values()) {
        if (outcome.name().equals(name)) {
          return outcome;
        }
      }
      return CUT_SHORT;
    }
  }

  /** The thread that a hit suspended has gone on. */
  record Resumed(int hit, long time) implements Note {}

  /**
   * Events that are missing from the stream.
   *
   * @param lifetime the one history that they belong to, or 0 for any that the period overlaps
   */
  record Lost(long events, long from, long to, long lifetime, String reason) implements Note {}
}
