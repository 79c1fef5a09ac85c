package dev.revenant.storage.collect;

import dev.revenant.agent.wire.Note;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Notes what a collector tells its listener. */
final class News implements CollectorListener {
  final List<String> told = new CopyOnWriteArrayList<>();

  @Override
  public void connected(int process, Note.Started started) {
    told.add("connected " + process + " " + started.command());
  }

  @Override
  public void disconnected(int process) {
    told.add("disconnected " + process);
  }

  @Override
  public void hit(int process, Note.Hit hit) {
    told.add(hit.message());
  }

  @Override
  public void warning(String message) {
    told.add("warning: " + message);
  }

  @Override
  public void failed(String message) {
    told.add("failed: " + message);
  }
}
