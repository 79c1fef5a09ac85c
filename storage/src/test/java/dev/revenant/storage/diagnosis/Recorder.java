package dev.revenant.storage.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a JVM of its own under the packaged agent. */
public final class Recorder {
  private Recorder() {}

  /** The folder takes the trace, and joins the class path. */
  public static Store record(Path folder, Class<?> main, List<String> arguments) throws Exception {
    Path agent = Path.of(Note.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path trace = folder.resolve("run.zombies");
    Path output = folder.resolve("output.txt");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-javaagent:" + agent + "=file=" + trace.getFileName());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(
        List.of("-cp", folder + File.pathSeparator + System.getProperty("java.class.path")));
    command.add(main.getName());
    command.addAll(arguments);
    Process jvm =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(5, TimeUnit.MINUTES)).as("the program ended").isTrue();
      assertThat(jvm.exitValue()).as("%s", Files.readString(output)).isZero();
    } finally {
      jvm.destroyForcibly();
    }
    return Store.load(trace, Progress.NONE);
  }
}
