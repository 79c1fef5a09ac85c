package dev.revenant.app.session;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;

/**
 * A JVM on this machine that can be attached to.
 *
 * @param command its main class or jar, and the arguments
 */
public record RunningJvm(long pid, String command) {
  /** HotSpot drops a request with a longer argument, and gives no reason. */
  private static final int LONGEST_ARGUMENT_BYTES = 1024;

  /** The user's other JVMs, by process id. This can take a second. */
  public static List<RunningJvm> list() {
    return VirtualMachine.list().stream()
        .map(jvm -> new RunningJvm(Long.parseLong(jvm.id()), jvm.displayName()))
        .filter(jvm -> jvm.pid != ProcessHandle.current().pid())
        .sorted(Comparator.comparingLong(RunningJvm::pid))
        .toList();
  }

  /** Attaching starts with a SIGQUIT, which would end any process that is not a JVM. */
  static void checkIsJvm(long pid) throws IOException {
    if (pid <= 0 || ProcessHandle.of(pid).isEmpty()) {
      throw cannotAttach(pid, "there is no such process");
    }
    if (pid == ProcessHandle.current().pid()) {
      throw cannotAttach(pid, "it is Revenant itself");
    }
    Path maps = Path.of("/proc", Long.toString(pid), "maps");
    boolean isJvm;
    if (Files.exists(maps)) {
      try (Stream<String> lines = Files.lines(maps, StandardCharsets.ISO_8859_1)) {
        isJvm = lines.anyMatch(line -> line.contains("/libjvm.so"));
      } catch (IOException e) {
        throw cannotAttach(pid, "it belongs to another user");
      }
    } else {
      isJvm = list().stream().anyMatch(jvm -> jvm.pid == pid);
    }
    if (!isJvm) {
      throw cannotAttach(pid, "it is not a JVM");
    }
  }

  static void loadAgent(long pid, Path jar, String options) throws IOException {
    if ((jar + "=" + options).getBytes(StandardCharsets.UTF_8).length > LONGEST_ARGUMENT_BYTES) {
      throw cannotAttach(pid, "the options are too long; use wider patterns or a profile file");
    }
    try {
      ByteBuddyAgent.attach(jar.toFile(), Long.toString(pid), options);
    } catch (IllegalStateException e) {
      Throwable cause =
          e.getCause() instanceof InvocationTargetException call ? call.getCause() : e;
      throw cannotAttach(
          pid,
          cause == null || cause instanceof AgentInitializationException
              ? "the agent did not start; that JVM's standard error says why"
              : String.valueOf(cause.getMessage()));
    }
    String refusal = refusalIn(pid);
    if (!refusal.isEmpty()) {
      throw cannotAttach(pid, refusal);
    }
  }

  /** The agent leaves its reason in a property, since the JVM would print what it throws. */
  private static String refusalIn(long pid) {
    try {
      VirtualMachine jvm = VirtualMachine.attach(Long.toString(pid));
      try {
        return jvm.getSystemProperties().getProperty("revenant.attach.error", "");
      } finally {
        jvm.detach();
      }
    } catch (AttachNotSupportedException | IOException e) {
      // The JVM has ended meanwhile. Whatever it sent is still worth a report.
      return "";
    }
  }

  static IOException cannotAttach(long pid, String reason) {
    return new IOException("cannot attach to " + pid + ": " + reason);
  }
}
