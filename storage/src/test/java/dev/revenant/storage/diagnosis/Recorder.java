package dev.revenant.storage.diagnosis;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a program in a JVM of its own under the packaged agent. */
public final class Recorder {
  private Recorder() {}

  /** The folder takes the trace, and joins the class path. */
  public static Store record(Path folder, Class<?> main, List<String> arguments) throws Exception {
    Path agent = Path.of(Note.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path trace = folder.resolve("run.zombies");
    List<String> command = new ArrayList<>();
    command.add(TestProcess.JAVA);
    command.add("-javaagent:" + agent + "=file=" + trace.getFileName());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(
        List.of("-cp", folder + File.pathSeparator + System.getProperty("java.class.path")));
    command.add(main.getName());
    command.addAll(arguments);
    TestProcess.start(folder, command).exits(0);
    return Store.load(trace, Progress.NONE);
  }
}
