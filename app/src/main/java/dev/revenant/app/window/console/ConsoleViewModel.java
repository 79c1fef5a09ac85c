package dev.revenant.app.window.console;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ReadOnlyLongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The latest lines of output. Any thread may add to it; the window's thread takes them in. */
public final class ConsoleViewModel {
  static final int MOST_LINES = 10_000;
  private static final int LONGEST_LINE = 2_000;
  private static final Pattern COLOURING = Pattern.compile("\\e\\[[0-9;?]*[A-Za-z]|\\r");

  /** A line, or the start of one that the program has not ended yet. */
  record OutputLine(String text, boolean standardError) {}

  private final ObservableList<OutputLine> lines = FXCollections.observableArrayList();
  private final Deque<OutputLine> arrived = new ArrayDeque<>();
  private final StringBuilder openOutput = new StringBuilder();
  private final StringBuilder openError = new StringBuilder();
  private final LongProperty dropped = new SimpleLongProperty();
  private boolean changed;
  private long endedLines;
  private int openLinesShown;

  public synchronized void append(String text, boolean standardError) {
    StringBuilder open = standardError ? openError : openOutput;
    for (int index = 0; index < text.length(); index++) {
      char letter = text.charAt(index);
      if (letter != '\n') {
        open.append(letter);
      }
      if (letter == '\n' || open.length() >= LONGEST_LINE) {
        arrived.add(line(open, standardError));
        open.setLength(0);
        endedLines++;
        if (arrived.size() > MOST_LINES) {
          arrived.remove();
        }
      }
    }
    changed = true;
  }

  /** Moves what has arrived into {@link #lines}, in one batch. */
  public synchronized void poll() {
    if (!changed) {
      return;
    }
    changed = false;
    lines.remove(lines.size() - openLinesShown, lines.size());
    lines.remove(0, Math.max(0, lines.size() + arrived.size() - MOST_LINES));
    lines.addAll(arrived);
    arrived.clear();
    List<OutputLine> open =
        Stream.of(line(openOutput, false), line(openError, true))
            .filter(line -> !line.text().isEmpty())
            .toList();
    openLinesShown = open.size();
    lines.addAll(open);
    dropped.set(Math.max(0, endedLines - MOST_LINES));
  }

  ObservableList<OutputLine> lines() {
    return lines;
  }

  /** How many of the oldest lines were let go. */
  ReadOnlyLongProperty dropped() {
    return dropped;
  }

  static String joined(List<OutputLine> lines) {
    return lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining());
  }

  private static OutputLine line(StringBuilder raw, boolean standardError) {
    return new OutputLine(COLOURING.matcher(raw).replaceAll(""), standardError);
  }
}
