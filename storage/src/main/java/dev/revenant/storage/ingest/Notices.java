package dev.revenant.storage.ingest;

import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What the user must know about a trace's wholeness, in sentences. */
final class Notices {
  private static final int MOST_OF_A_KIND = 5;

  private final List<String> ofTrace = new ArrayList<>();
  private final Map<Integer, String> ofProcesses = new LinkedHashMap<>();

  /** Adds a reason why the trace is incomplete. */
  void add(String notice) {
    ofTrace.add(notice);
  }

  void unreadableFrom(long position, WireException cause) {
    add(
        "The trace "
            + describe(cause, position)
            + ". Everything before that is shown, and nothing after it.");
  }

  void damagedProcess(int number, long position, WireException cause) {
    if (ofProcesses.size() < MOST_OF_A_KIND) {
      ofProcesses.putIfAbsent(
          number,
          "The trace "
              + describe(cause, position)
              + ". Later events of process "
              + number
              + " are not shown.");
    }
  }

  Summary summarize(LoadedTrace trace, boolean loaded, double progress, long traceBytes) {
    Collection<RecordedProcess> processes = trace.processes();
    List<String> notices = new ArrayList<>(ofTrace);
    notices.addAll(ofProcesses.values());
    // In a trace that is cut off, a missing last note says nothing about the process.
    if (notices.isEmpty()) {
      addVanished(processes, notices);
    }
    boolean complete = loaded && notices.isEmpty();
    long trimmed = sum(processes, process -> process.events.trimmedLifetimes());
    if (trimmed > 0) {
      notices.add(
          String.format(
              Locale.ROOT,
              "The histories of %,d dead objects were trimmed to keep the trace under its size"
                  + " limit. The totals still count them.",
              trimmed));
    }
    return new Summary(
        loaded,
        progress,
        complete,
        List.copyOf(notices),
        trace.startedAt(),
        trace.duration(),
        sum(processes, process -> process.events.totals().steps()),
        sum(processes, process -> process.losses.events()),
        trimmed,
        (int) sum(processes, process -> process.hits.count()),
        traceBytes);
  }

  private static void addVanished(Collection<RecordedProcess> processes, List<String> notices) {
    List<RecordedProcess> vanished =
        processes.stream().filter(p -> p.stateAt(Scope.END) == ProcessInfo.State.VANISHED).toList();
    if (vanished.size() > MOST_OF_A_KIND) {
      notices.add(
          vanished.size()
              + " processes were killed, halted, crashed or lost their connection. Their last"
              + " events may be missing.");
      return;
    }
    for (RecordedProcess process : vanished) {
      notices.add(
          "Process "
              + process.number
              + " (pid "
              + process.started.pid()
              + (process.hasCrashed()
                  ? ") crashed."
                  : ") was killed, halted, crashed or lost its connection.")
              + " Its last events may be missing.");
    }
  }

  private static String describe(WireException cause, long position) {
    String state =
        switch (cause.fault()) {
          case CUT_OFF -> "is cut off";
          case OVER_LIMIT -> "exceeds a limit";
          default -> "is damaged";
        };
    return state + " at byte " + position + ": " + cause.getMessage();
  }

  private static long sum(
      Collection<RecordedProcess> processes, ToLongFunction<RecordedProcess> figure) {
    return processes.stream().mapToLong(figure).sum();
  }
}
