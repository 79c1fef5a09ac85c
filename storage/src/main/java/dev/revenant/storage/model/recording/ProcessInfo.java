package dev.revenant.storage.model.recording;

import java.util.List;

/**
 * One recorded JVM.
 *
 * @param number its number in the recording, from 1
 * @param options the agent's options
 * @param started the time at which its agent started
 * @param latest the time of its end or, until then, of the last news from it
 * @param warnings what the user must know to trust the findings, such as a missing hook
 */
public record ProcessInfo(
    int number,
    long pid,
    String command,
    String workingFolder,
    String javaVersion,
    boolean attached,
    String options,
    long started,
    long latest,
    State state,
    List<String> profiles,
    List<String> warnings) {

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
