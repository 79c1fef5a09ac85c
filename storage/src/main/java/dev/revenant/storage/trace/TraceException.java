package dev.revenant.storage.trace;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read or written. The message names it and the cause, for the user. */
public final class TraceException extends IOException {
  private static final long serialVersionUID = 1;

  private TraceException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public static TraceException cannot(String verb, Path path, String reason) {
    return new TraceException("cannot " + verb + " " + path + ": " + reason, null);
  }

  public static TraceException cannot(String verb, Path path, IOException cause) {
    return new TraceException("cannot " + verb + " " + path + ": " + reason(path, cause), cause);
  }

  private static String reason(Path path, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      Path folder = path.toAbsolutePath().getParent();
      return folder == null || Files.isDirectory(folder)
          ? "there is no such file"
          : "there is no folder " + folder;
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "it already exists";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
