package dev.revenant.app.window;

import dev.revenant.app.window.desktop.Dialogs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Answers what a test has queued, and keeps what the user would have been told. */
public final class ScriptedDialogs implements Dialogs {
  public final Queue<Path> files = new ConcurrentLinkedQueue<>();
  public final Queue<Unsaved> answers = new ConcurrentLinkedQueue<>();
  public final Queue<String> editors = new ConcurrentLinkedQueue<>();
  public final List<String> errors = new CopyOnWriteArrayList<>();
  public final List<String> announcements = new CopyOnWriteArrayList<>();

  @Override
  public Optional<Path> chooseFile(String title, FileKind kind) {
    return Optional.ofNullable(files.poll());
  }

  @Override
  public Optional<Path> chooseFolder(String title) {
    return Optional.ofNullable(files.poll());
  }

  @Override
  public Optional<Path> chooseTarget(String title, FileKind kind, String suggestedName) {
    return Optional.ofNullable(files.poll());
  }

  @Override
  public Unsaved askToSave(String recording, boolean stillRunning) {
    return answers.remove();
  }

  @Override
  public Optional<String> askForEditor(String template) {
    return Optional.ofNullable(editors.poll());
  }

  @Override
  public void showError(String title, String message) {
    errors.add(message);
  }

  @Override
  public void announce(String message) {
    announcements.add(message);
  }
}
