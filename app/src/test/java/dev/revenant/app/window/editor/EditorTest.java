package dev.revenant.app.window.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.revenant.app.window.WithoutWindow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class EditorTest extends WithoutWindow {
  private final Editor editor = new Editor(desktop);

  @Test
  void itAsksOnceAndAnyNameStaysOneArgument() throws IOException {
    dialogs.editors.add("'" + writeEditor("my editor") + "' --goto {file}:{line}");
    Path file = folder.resolve("a b; $(echo c) \"d\" {line}.java");

    editor.open(file, 14);
    assertThat(arguments()).containsExactly("--goto", file + ":14");
    editor.open(Path.of("--help"), 0);
    assertThat(arguments()).containsExactly("--goto", Path.of("--help").toAbsolutePath() + ":1");
  }

  @Test
  void aCopyIsReadOnlyAndItsNameLeadsNowhere() throws IOException {
    dialogs.editors.add(writeEditor("edit") + " {file}");

    editor.openCopy("../Cart&.java", "class Cart {}", 1);
    Path copy = Path.of(arguments().get(0));
    assertThat(copy).hasContent("class Cart {}").hasExtension("java");
    assertThat(copy.getParent().getFileName().toString()).startsWith("revenant-scratch-");
    assertThat(Files.getPosixFilePermissions(copy)).doesNotContain(PosixFilePermission.OWNER_WRITE);
  }

  @Test
  void whatGoesWrongIsNamed() throws IOException {
    editor.open(folder, 1);
    assertThat(dialogs.errors).as("the question was cancelled").isEmpty();

    for (String template :
        List.of(
            "no-such-editor {file}",
            "edit",
            "{file}",
            "edit '{file}",
            writeEditor("code.cmd") + " {file}",
            "false {file}")) {
      desktop.settings().string("editor.command", "").set(template);
      editor.open(folder.resolve("a&b.java"), 1);
    }
    assertThat(dialogs.errors)
        .zipSatisfy(
            List.of(
                "not on the PATH",
                "must hold {file}",
                "must hold {file}",
                "never closed",
                "batch file"),
            (error, cause) -> assertThat(error).contains(cause));
    await()
        .untilAsserted(
            () ->
                assertThat(dialogs.announcements).singleElement().asString().contains("status 1"));
  }

  private Path writeEditor(String name) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve(name),
            "#!/bin/sh\ncd \"${0%/*}\"; printf '%s\\n' \"$@\" >part; mv part arguments\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script;
  }

  private List<String> arguments() throws IOException {
    Path written = folder.resolve("arguments");
    await().until(() -> Files.exists(written));
    List<String> lines = Files.readAllLines(written);
    Files.delete(written);
    return lines;
  }
}
