package dev.revenant.app.launch;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A command to run. No shell reads it.
 *
 * @param environment variables on top of Revenant's own
 * @param sharesTerminal whether it uses Revenant's standard input, output and error; if not, its
 *     output goes to {@link SessionListener#output}
 */
public record Program(
    List<String> command, Path folder, Map<String, String> environment, boolean sharesTerminal) {
  /** Throws {@link IllegalArgumentException} with a message for the user. */
  public Program {
    if (command.isEmpty()) {
      throw new IllegalArgumentException("there is no command to run");
    }
    command = List.copyOf(command);
    folder = folder.toAbsolutePath();
    environment = Map.copyOf(environment);
  }

  /**
   * A command typed on one line, with its output sent to the listener. Quotes keep a word together.
   * Except on Windows, so does a backslash before a space or a quote.
   */
  public static Program typed(String line, Path folder, Map<String, String> environment) {
    return new Program(split(line), folder, environment, false);
  }

  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      boolean separates = quote == 0 && Character.isWhitespace(letter);
      if (separates) {
        if (inWord) {
          words.add(word.toString());
          word.setLength(0);
        }
      } else if (escapes(line, i, quote)) {
        word.append(line.charAt(++i));
      } else if (quote == 0 && (letter == '"' || letter == '\'')) {
        quote = letter;
      } else if (letter == quote) {
        quote = 0;
      } else {
        word.append(letter);
      }
      inWord = !separates;
    }
    if (quote != 0) {
      throw new IllegalArgumentException("the command has a " + quote + " that is never closed");
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean escapes(String line, int at, char quote) {
    if (File.separatorChar == '\\' || line.charAt(at) != '\\' || at + 1 == line.length()) {
      return false;
    }
    String special = quote == 0 ? " \"'\\" : quote == '"' ? "\"\\" : "";
    return special.indexOf(line.charAt(at + 1)) >= 0;
  }
}
