package dev.revenant.app.window.editor;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.launch.ChildEnvironment;
import dev.revenant.app.launch.Executable;
import dev.revenant.app.launch.Program;
import dev.revenant.storage.text.TerminalText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command line with {@code {file}} and {@code {line}} in it. It is cut into words before they are
 * filled in, and no shell reads it, so a file's name stays one argument whatever it holds.
 */
record EditorCommand(List<String> words) {
  private static final String FILE = "{file}";
  private static final String LINE = "{line}";

  /** Windows runs such a file through cmd.exe, which reads the arguments once more. */
  private static final Pattern BATCH_FILE = Pattern.compile("(?is).*\\.(cmd|bat)");

  private static final Pattern READ_BY_CMD = Pattern.compile("[\"%!^&|<>\\r\\n]");

  /** Throws {@link IllegalArgumentException} with what the user must correct. */
  static EditorCommand parse(String template) {
    List<String> words = Program.typed(template, Path.of(""), Map.of()).command();
    if (words.get(0).contains(FILE) || words.stream().noneMatch(word -> word.contains(FILE))) {
      throw new IllegalArgumentException(text("editor.needs-file", FILE));
    }
    return new EditorCommand(words);
  }

  /** The path is made absolute, so that no name can pass for an option. */
  Process start(Path file, int line) throws IOException {
    ProcessBuilder builder = new ProcessBuilder();
    ChildEnvironment.restore(builder.environment());
    String program =
        Executable.find(words.get(0), Path.of("").toAbsolutePath(), builder.environment())
            .toString();
    String path = file.toAbsolutePath().toString();
    if (BATCH_FILE.matcher(program).matches() && READ_BY_CMD.matcher(path).find()) {
      throw new IOException(text("editor.unsafe-name", program, TerminalText.escape(path)));
    }
    // The file goes in last, so that nothing in its name is taken for a placeholder.
    Stream<String> arguments =
        words.stream()
            .skip(1)
            .map(
                word ->
                    word.replace(LINE, Integer.toString(Math.max(1, line))).replace(FILE, path));
    Process editor =
        builder
            .command(Stream.concat(Stream.of(program), arguments).toList())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    editor.getOutputStream().close();
    return editor;
  }
}
