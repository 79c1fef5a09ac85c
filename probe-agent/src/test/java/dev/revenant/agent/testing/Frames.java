package dev.revenant.agent.testing;

import dev.revenant.agent.wire.Note;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A recorded stack, innermost frame first. */
public record Frames(List<Note.Location> all) {
  /** The innermost frame in a sample program, other than a constructor. */
  public Optional<Note.Location> sample() {
    return all.stream()
        .filter(
            frame -> frame.className().startsWith("samples.") && !frame.method().equals("<init>"))
        .findFirst();
  }

  /** The source text of the sample program's innermost line. */
  public String line() {
    Note.Location frame =
        sample().orElseThrow(() -> new AssertionError("no sample frame in " + all));
    Path type = Path.of("src/test/java", frame.className().replace('.', '/'));
    try {
      return Files.readAllLines(type.resolveSibling(frame.file())).get(frame.line() - 1).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same, but of the innermost line in that method, where the stack passes through it. */
  public String lineIn(String method) {
    return (isIn(method) ? within(method) : this).line();
  }

  /** Whether the stack passes through a sample's method of that name, or a lambda in it. */
  public boolean isIn(String method) {
    return within(method).sample().isPresent();
  }

  private Frames within(String method) {
    return new Frames(
        all.stream()
            .filter(
                frame ->
                    frame.method().equals(method)
                        || frame.method().startsWith("lambda$" + method + "$"))
            .toList());
  }

  @Override
  public String toString() {
    return all.stream()
        .map(frame -> "\n\t" + frame.className() + "." + frame.method() + ":" + frame.line())
        .toList()
        .toString();
  }
}
