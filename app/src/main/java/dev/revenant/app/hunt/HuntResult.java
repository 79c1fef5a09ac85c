package dev.revenant.app.hunt;

import dev.revenant.app.session.Session;
import dev.revenant.storage.diagnosis.stack.Names;
import java.util.List;

/**
 * How a hunt ended.
 *
 * @param last the run with the hit, or else the last. It has ended, and the caller closes it
 * @param runs how many runs were started
 * @param plainStatus the command's status in the first run
 * @param plainLeaked whether the first run had leaks
 * @param tried the candidates at which a thread was held
 * @param unfinished those among them that a longer or later pause might still expose
 * @param failures sentences about the runs that went wrong only under pauses
 */
public record HuntResult(
    Session last,
    Conclusion conclusion,
    int runs,
    int plainStatus,
    boolean plainLeaked,
    int candidates,
    int tried,
    int unfinished,
    List<String> failures) {

  /** Why there was no further run. */
  public enum Conclusion {
    HIT,
    CANDIDATES_SPENT,
    RUNS_DONE,
    STOPPED,
    /** The first run started no JVM, or tracked nothing. */
    NOTHING_CHECKED
  }

  public String summary() {
    return switch (conclusion) {
      case HIT ->
          runs == 1
              ? "the plain run had a hit, so no pause was needed"
              : "run " + runs + " exposed a hit";
      case NOTHING_CHECKED -> "no object was tracked, so there was nothing to hunt";
      case CANDIDATES_SPENT ->
          noHit() + (candidates == 0 ? ": there were no candidates" : counts());
      case RUNS_DONE -> noHit() + counts() + "; more --runs or a larger --pause-budget would go on";
      case STOPPED ->
          "the hunt was stopped with " + noHit() + (runs == 1 && candidates == 0 ? "" : counts());
    };
  }

  private String noHit() {
    return "no hit in " + Names.counted(runs, "run");
  }

  private String counts() {
    String brief = unfinished == 0 ? "" : " (" + unfinished + " not fully)";
    String left =
        conclusion == Conclusion.CANDIDATES_SPENT && tried < candidates
            ? " left, which no later run came to"
            : " left";
    return ": "
        + tried
        + " of "
        + Names.counted(candidates, "candidate")
        + " tried"
        + brief
        + ", "
        + (candidates - tried)
        + left;
  }
}
