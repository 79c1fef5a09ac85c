package dev.revenant.agent.trim;

import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.EventFrames;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Writes a trace's next edition: the old part without its dead histories, the rest as it is. */
final class Trim implements Closeable {
  /** The frames of a trace that may still grow. */
  private static final class Cursor implements Closeable {
    private final InputStream in;
    long position = StreamHeader.LENGTH;

    Cursor(Path file) throws IOException {
      in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
      in.skipNBytes(position);
    }

    Frame next() throws IOException {
      Frame frame = Frame.read(in);
      if (frame == null) {
        throw new IOException("it became shorter while it was read");
      }
      position += frame.stored().length;
      return frame;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  private final Path file;
  private final OutputStream out;
  private final Cursor frames;
  private final boolean abridges;
  private final Map<Integer, Survivors> survivors = new HashMap<>();
  private final Map<Integer, TrimmedProcess> processes = new LinkedHashMap<>();
  private boolean keepsEveryHit = true;

  /** With {@code abridges}, the long histories of living objects lose their middle. */
  Trim(Path file, OutputStream out, boolean abridges) throws IOException {
    this.abridges = abridges;
    this.file = file;
    this.out = out;
    this.frames = new Cursor(file);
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
    while (frames.position < cut) {
      Frame frame = frames.next();
      processes
          .computeIfAbsent(
              frame.process(), n -> new TrimmedProcess(n, survivorsOf(n), sliceNanos, out))
          .add(frame);
    }
    for (TrimmedProcess process : processes.values()) {
      process.finish();
    }
    out.flush();
  }

  /** Copies later frames, and returns whether all their hits still have their histories. */
  boolean copyUpTo(long length) throws IOException {
    while (frames.position < length) {
      Frame frame = frames.next();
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

  @Override
  public void close() throws IOException {
    frames.close();
  }

  private void survey(long cut, long length) throws IOException {
    try (Cursor reader = new Cursor(file)) {
      while (reader.position < length) {
        boolean old = reader.position < cut;
        Frame frame = reader.next();
        Survivors found = survivorsOf(frame.process());
        forEachNote(frame, found::add);
        if (old && frame.kind() == Frame.Kind.EVENTS) {
          EventFrames.decode(frame, 0, 0).forEach(found::add);
        }
      }
    }
  }

  private Survivors survivorsOf(int process) {
    return survivors.computeIfAbsent(process, number -> new Survivors(abridges));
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
