package dev.revenant.app.cli.recording;

import dev.revenant.agent.wire.Note;
import dev.revenant.app.cli.terminal.Terminal;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A recording of JVMs whose own output is elsewhere, so their news is told here. */
final class RemoteRecording extends TerminalRecording {
  private final Set<Integer> present = ConcurrentHashMap.newKeySet();
  private final boolean endsWhenAllHaveLeft;

  RemoteRecording(boolean endsWhenAllHaveLeft) {
    this.endsWhenAllHaveLeft = endsWhenAllHaveLeft;
  }

  @Override
  public void connected(int process, Note.Started jvm) {
    super.connected(process, jvm);
    present.add(process);
    Terminal.tell("recording process " + jvm.pid() + ": " + jvm.command());
  }

  @Override
  public void disconnected(int process) {
    super.disconnected(process);
    if (present.remove(process)) {
      Terminal.tell("process " + pid(process) + " is no longer recorded");
      if (endsWhenAllHaveLeft && present.isEmpty()) {
        stop();
      }
    }
  }

  @Override
  public void hit(int process, Note.Hit hit) {
    Terminal.tell("process " + pid(process) + ": " + hit.message());
    super.hit(process, hit);
  }
}
