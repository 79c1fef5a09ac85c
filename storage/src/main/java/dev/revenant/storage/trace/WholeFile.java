package dev.revenant.storage.trace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file that replaces an existing one only once it is whole. */
public final class WholeFile {
  /** Writes all of the content, and returns what its caller wants to know of that. */
  public interface Content<T> {
    T writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  /** The exception's message is for the user. */
  public static <T> T write(Path file, Content<T> content) throws TraceException {
    if (Files.isDirectory(file)) {
      throw TraceException.cannot("write", file, "it is a folder");
    }
    try {
      if (!Files.exists(file)) {
        return replace(file, content);
      }
      if (Files.isRegularFile(file)) {
        return replace(file.toRealPath(), content);
      }
      // A pipe or a device takes the bytes, and must stay what it is.
      try (OutputStream out = Files.newOutputStream(file)) {
        return content.writeTo(out);
      }
    } catch (IOException e) {
      throw TraceException.cannot("write", file, e);
    }
  }

  private static <T> T replace(Path file, Content<T> content) throws IOException {
    String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    Path draft = file.resolveSibling("revenant-export-" + unique + ".part");
    OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    try {
      draft.toFile().deleteOnExit();
      T result;
      try (out) {
        result = content.writeTo(out);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      return result;
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
