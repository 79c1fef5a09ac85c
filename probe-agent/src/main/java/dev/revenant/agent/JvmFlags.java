package dev.revenant.agent;

import java.io.File;
import java.lang.reflect.Method;
import java.util.List;

/** What this JVM's own flags mean for a recording. */
final class JvmFlags {
  private static final String ERROR_FILE = "-XX:ErrorFile=";

  private final List<String> flags;

  /** From the JDK's internals, since the management classes are slow to load and may be absent. */
  JvmFlags() throws ReflectiveOperationException {
    Method arguments = Class.forName("jdk.internal.misc.VM").getMethod("getRuntimeArguments");
    String[] given = (String[]) arguments.invoke(null);
    flags = given == null ? List.of() : List.of(given);
  }

  /** Rewriting a class clears a debugger's breakpoints in it, and cut stacks cannot be joined. */
  boolean allowTracing() {
    String all = flags.toString();
    return !all.contains("jdwp") && !all.contains("MaxJavaStackTraceDepth");
  }

  /** The file in which the JVM would report its crash. */
  String crashLog(long pid) {
    String pattern = "hs_err_pid%p.log";
    for (String flag : flags) {
      pattern = flag.startsWith(ERROR_FILE) ? flag.substring(ERROR_FILE.length()) : pattern;
    }
    return new File(pattern.replace("%p", Long.toString(pid)).replace("%%", "%")).getAbsolutePath();
  }
}
