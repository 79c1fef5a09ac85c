package dev.revenant.agent.send;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;

/**
 * The process's standard error. {@code System.err} will not do: the program may have replaced it
 * with code that takes its own locks or uses the very object that was hit.
 */
public final class Console {
  private static final FileOutputStream ERROR = new FileOutputStream(FileDescriptor.err);

  private Console() {}

  /** Says something in the agent's own name. */
  public static void tell(String message) {
    line("revenant: " + message);
  }

  /** Prints one line, with nothing in it that a terminal would obey. */
  public static void line(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      line.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
    }
    try {
      ERROR.write(
          line.append(System.lineSeparator()).toString().getBytes(Charset.defaultCharset()));
    } catch (IOException closedByTheProgram) {
      // There is nowhere else to say it, and the trace has it too.
    }
  }
}
