package dev.revenant.storage.trace;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import dev.revenant.storage.model.recording.TraceSource;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Copies several traces into one, in which each of their processes has a number of its own. */
public final class JoinedTraces {
  private static final String EXTENSION = ".zombies";
  private static final int MOST_NOTICES = 10;

  private record Part(Path trace, long epochNanos) {}

  private final List<TraceSource> sources = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private JoinedTraces() {}

  /** The files that are named, and the traces at any depth in the folders, each once. */
  public static List<Path> find(List<Path> filesOrFolders) throws TraceException {
    Map<Path, Path> found = new LinkedHashMap<>();
    for (Path named : filesOrFolders) {
      try {
        for (Path trace : Files.isDirectory(named) ? tracesIn(named) : List.of(named)) {
          found.putIfAbsent(Files.exists(trace) ? trace.toRealPath() : trace, trace);
        }
      } catch (IOException e) {
        throw TraceException.cannot("read", named, e);
      }
    }
    return List.copyOf(found.values());
  }

  /**
   * Writes the joined trace. Damage in one part costs only the rest of that part.
   *
   * @param named the files that must be traces; any other that is none gets a notice
   */
  public static JoinedTraces write(List<Path> traces, List<Path> named, Path target)
      throws TraceException {
    JoinedTraces joined = new JoinedTraces();
    List<Part> parts = new ArrayList<>();
    for (Path trace : traces) {
      try {
        parts.add(new Part(trace, startOf(trace)));
      } catch (TraceException e) {
        if (named.contains(trace)) {
          throw e;
        }
        joined.notices.add("A file was left out: " + e.getMessage() + ".");
      }
    }
    // The first process sets time 0.
    parts.sort(Comparator.comparingLong(Part::epochNanos));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
      out.write(StreamHeader.bytes());
      for (Part part : parts) {
        joined.append(part.trace, out);
      }
      out.write(Frame.end().stored());
    } catch (TraceException e) {
      throw e;
    } catch (IOException e) {
      throw TraceException.cannot("join the traces in", target, e);
    }
    return joined;
  }

  /** For each process, in the order of their numbers. */
  public List<TraceSource> sources() {
    return List.copyOf(sources);
  }

  /** Sentences that say which parts are not whole. */
  public List<String> notices() {
    List<String> first =
        new ArrayList<>(notices.subList(0, Math.min(notices.size(), MOST_NOTICES)));
    if (notices.size() > MOST_NOTICES) {
      first.add("In all, " + notices.size() + " of the traces are not whole.");
    }
    return first;
  }

  private void append(Path trace, OutputStream out) throws IOException {
    Map<Integer, Integer> numbers = new HashMap<>();
    try (TraceFile file = TraceFile.open(trace)) {
      long length = file.size();
      FrameReader frames = file.frames();
      Frame frame = frames.next(length);
      for (; frame != null && frame.kind() != Frame.Kind.END; frame = frames.next(length)) {
        int number = numbers.computeIfAbsent(frame.process(), own -> admit(trace, own));
        if (number > Limits.PROCESSES) {
          throw TraceException.cannot(
              "read", trace, "the traces hold over " + Limits.PROCESSES + " JVMs");
        }
        out.write(frame.inProcess(number).stored());
      }
      if (frame == null) {
        notices.add(trace + " is cut off: its recording was not closed. All of it is shown.");
      } else if (frames.position() < length) {
        notices.add(trace + " goes on after its end mark. Those bytes were not read.");
      }
    } catch (WireException e) {
      notices.add(trace + " is shown only in part: " + e.getMessage() + ".");
    }
  }

  private int admit(Path trace, int process) {
    sources.add(new TraceSource(trace, process));
    return sources.size();
  }

  private static long startOf(Path trace) throws TraceException {
    TraceFile file = TraceFile.open(trace);
    try (file) {
      Frame first = file.frames().next(file.size());
      return first != null
              && first.kind() == Frame.Kind.NOTES
              && new NoteReader(first.payload()).next() instanceof Note.Started started
          ? started.epochNanos()
          : Long.MAX_VALUE;
    } catch (IOException damaged) {
      // Copying it will tell of that.
      return Long.MAX_VALUE;
    }
  }

  private static List<Path> tracesIn(Path folder) throws IOException {
    // With the dot, the walk follows a link that the user has named, and no other.
    Path start = Files.isSymbolicLink(folder) ? folder.resolve(".") : folder;
    try (Stream<Path> files = Files.walk(start)) {
      List<Path> traces =
          files
              .filter(file -> file.toString().endsWith(EXTENSION) && Files.isRegularFile(file))
              .sorted()
              .toList();
      if (traces.isEmpty()) {
        throw new IOException("it is a folder with no " + EXTENSION + " file in it");
      }
      return traces;
    } catch (UncheckedIOException e) {
      throw new IOException("cannot list " + Objects.requireNonNull(e.getCause()).getMessage(), e);
    }
  }
}
