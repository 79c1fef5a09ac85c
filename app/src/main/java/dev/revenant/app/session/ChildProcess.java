package dev.revenant.app.session;

import dev.revenant.app.launch.ChildEnvironment;
import dev.revenant.app.launch.Executable;
import dev.revenant.app.launch.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A launched command, and the processes under it. */
final class ChildProcess {
  private static final Duration LAST_OUTPUT_LIMIT = Duration.ofSeconds(2);
  private static final int POLL_MILLIS = 20;

  private final Process process;
  private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();
  private final List<Thread> readers = new ArrayList<>();

  /** Checks that the program can be started, and returns a builder that lacks only the agent. */
  static ProcessBuilder prepare(Program program) throws IOException {
    ProcessBuilder builder = new ProcessBuilder().directory(program.folder().toFile());
    Map<String, String> environment = builder.environment();
    ChildEnvironment.restore(environment);
    environment.putAll(program.environment());
    List<String> command = new ArrayList<>(program.command());
    command.set(0, Executable.find(command.get(0), program.folder(), environment).toString());
    builder.command(command);
    return program.sharesTerminal() ? builder.inheritIO() : builder;
  }

  ChildProcess(ProcessBuilder builder, SessionListener listener) throws IOException {
    try {
      process = builder.start();
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw Executable.cannotRun(builder.command().get(0), String.valueOf(cause.getMessage()));
    }
    readers.add(
        DaemonThreads.start("output", () -> read(process.getInputStream(), false, listener)));
    readers.add(DaemonThreads.start("error", () -> read(process.getErrorStream(), true, listener)));
  }

  /** Notes the processes under the command now: once their parent is gone, they cannot be found. */
  void rememberFamily() {
    family.add(process.toHandle());
    family.removeIf(member -> !member.isAlive());
    List.copyOf(family).forEach(member -> member.descendants().forEach(family::add));
  }

  /** Asks them all to end, which lets a JVM run its shutdown hooks. */
  void terminate() {
    rememberFamily();
    family.forEach(ProcessHandle::destroy);
  }

  void kill() {
    rememberFamily();
    family.forEach(ProcessHandle::destroyForcibly);
  }

  /** Waits for them all to end, and returns false if the time ran out first. */
  boolean awaitFamily(Duration limit) throws InterruptedException {
    rememberFamily();
    long deadline = System.nanoTime() + limit.toNanos();
    while (process.isAlive() || family.stream().anyMatch(ChildProcess::isRunning)) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      Thread.sleep(POLL_MILLIS);
    }
    return true;
  }

  /** An orphan that has ended counts as alive until it is reaped, but has no command any more. */
  private static boolean isRunning(ProcessHandle member) {
    return member.isAlive() && member.info().command().isPresent();
  }

  /** Waits for the command and for the end of its output, and returns its exit status. */
  int awaitStatus() throws InterruptedException {
    int status = process.waitFor();
    for (Thread reader : readers) {
      reader.join(LAST_OUTPUT_LIMIT.toMillis());
    }
    return status;
  }

  private static void read(InputStream stream, boolean standardError, SessionListener listener) {
    Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
    char[] text = new char[8192];
    try (Reader reader = new InputStreamReader(stream, charset)) {
      for (int length = reader.read(text); length >= 0; length = reader.read(text)) {
        listener.output(new String(text, 0, length), standardError);
      }
    } catch (IOException e) {
      listener.warning("the program's output cannot be read: " + e.getMessage());
    }
  }
}
