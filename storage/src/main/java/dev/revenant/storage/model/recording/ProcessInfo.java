package dev.revenant.storage.model.recording;

import dev.revenant.agent.wire.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One recorded JVM.
 *
 * @param number its number in the recording, from 1
 * @param options the agent's options
 * @param started the time at which its agent started
 * @param latest the time of its end or, until then, of the last news from it
 * @param sample one lifetime in this many is tracked
 * @param crashLog where the JVM would write its report of a crash
 * @param crash what is known of its crash, if it crashed; its state is then {@link State#VANISHED}
 * @param typedWarnings what the user must know to trust the findings, such as a missing hook
 */
public record ProcessInfo(
    int number,
    long pid,
    String command,
    String workingFolder,
    String javaVersion,
    boolean attached,
    String options,
    int sample,
    String crashLog,
    long started,
    long latest,
    State state,
    Note.@Nullable Crashed crash,
    List<String> profiles,
    List<Note.Warning> typedWarnings) {

  /** The texts of its warnings. */
  public List<String> warnings() {
    return typedWarnings.stream().map(Note.Warning::text).toList();
  }

  /** Whether its recording has ended, and how. */
  public enum State {
    RUNNING,
    EXITED,
    /** The agent took its guards out, and the program went on. */
    DETACHED,
    /** It was killed, halted or crashed, or the trace is cut off. */
    VANISHED
  }
}
