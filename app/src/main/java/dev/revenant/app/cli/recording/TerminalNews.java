package dev.revenant.app.cli.recording;

import dev.revenant.agent.wire.Note;
import dev.revenant.app.cli.terminal.Terminal;
import dev.revenant.app.session.SessionListener;
import dev.revenant.storage.model.HitId;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tells a session's news in the terminal, and remembers what the command needs of it. */
public abstract class TerminalNews implements SessionListener {
  final ResumePrompt suspensions = new ResumePrompt();
  private final Map<Integer, Long> pids = new ConcurrentHashMap<>();
  private volatile boolean traceFailed;

  final long pid(int process) {
    return pids.getOrDefault(process, 0L);
  }

  final boolean anyConnected() {
    return !pids.isEmpty();
  }

  final boolean traceFailed() {
    return traceFailed;
  }

  @Override
  public void connected(int process, Note.Started jvm) {
    pids.put(process, jvm.pid());
  }

  @Override
  public void disconnected(int process) {
    suspensions.drop(process);
  }

  @Override
  public void hit(int process, Note.Hit hit) {
    if (hit.action().equals("suspend")) {
      suspensions.add(new HitId(process, hit.id()), pid(process));
    }
  }

  /** A program that shares the terminal writes to it by itself. */
  @Override
  public void output(String text, boolean standardError) {
    System.err.print(text);
  }

  @Override
  public final void warning(String message) {
    Terminal.tell(message);
  }

  @Override
  public final void failed(String message) {
    traceFailed = true;
    Terminal.tell(message);
  }
}
