package dev.revenant.storage.trace;

import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Writes a trace's next edition: the old part without its dead histories, the rest as it is. */
final class Trim {
  private final TraceFile file;
  private final OutputStream out;
  private final FrameReader frames;
  private final Map<Integer, Survivors> survivors = new HashMap<>();
  private final Map<Integer, TrimmedProcess> processes = new LinkedHashMap<>();
  private boolean keepsEveryHit = true;

  Trim(TraceFile file, OutputStream out) {
    this.file = file;
    this.out = out;
    this.frames = file.frames();
  }

  /**
   * Rewrites the frames that start before the cut.
   *
   * @param length how far to look for hits
   * @param slices at most how many slices of time the totals of what is let go are kept in
   */
  void rewrite(long cut, long length, int slices) throws IOException {
    survey(cut, length);
    long longest = survivors.values().stream().mapToLong(Survivors::latest).max().orElse(0);
    // A power of two, so that the slices of earlier trims fit whole into those of later ones.
    long sliceNanos = Long.highestOneBit(Math.max(1, longest / slices)) * 2;
    out.write(StreamHeader.bytes());
    while (frames.position() < cut) {
      Frame frame = Objects.requireNonNull(frames.next(length));
      processes
          .computeIfAbsent(
              frame.process(), n -> new TrimmedProcess(n, survivorsOf(n), sliceNanos, out))
          .add(frame);
    }
    for (TrimmedProcess process : processes.values()) {
      process.flush();
    }
    out.flush();
  }

  /** Copies later frames, and returns whether all their hits still have their histories. */
  boolean copyUpTo(long length) throws IOException {
    for (Frame frame = frames.next(length); frame != null; frame = frames.next(length)) {
      out.write(frame.stored());
      TrimmedProcess process = processes.get(frame.process());
      if (process != null) {
        forEachNote(
            frame,
            note -> {
              if (note instanceof Note.Hit hit) {
                keepsEveryHit &= !process.letGo(hit.lifetime()) && !process.letGo(hit.child());
              }
            });
      }
    }
    out.flush();
    return keepsEveryHit;
  }

  private void survey(long cut, long length) throws IOException {
    FrameReader reader = file.frames();
    while (reader.position() < length) {
      boolean old = reader.position() < cut;
      Frame frame = Objects.requireNonNull(reader.next(length));
      Survivors found = survivorsOf(frame.process());
      forEachNote(frame, found::add);
      if (old && frame.kind() == Frame.Kind.EVENTS) {
        EventFrames.decode(frame, 0, 0).forEach(found::add);
      }
    }
  }

  private Survivors survivorsOf(int process) {
    return survivors.computeIfAbsent(process, number -> new Survivors());
  }

  private static void forEachNote(Frame frame, Consumer<Note> action) throws WireException {
    if (frame.kind() != Frame.Kind.NOTES) {
      return;
    }
    NoteReader notes = new NoteReader(frame.payload());
    for (Note note = notes.next(); note != null; note = notes.next()) {
      action.accept(note);
    }
  }
}
