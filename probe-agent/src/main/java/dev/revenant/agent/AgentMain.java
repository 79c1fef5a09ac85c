package dev.revenant.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The jar's entry point, and its only class in the program's class loader. It is compiled for Java
 * 8, because a recorded build may start old JVMs, which must run on unharmed.
 */
public final class AgentMain {
  private static final int OLDEST_JAVA = 17;

  private static @Nullable BiConsumer<String, Boolean> agent;

  private AgentMain() {}

  @SuppressWarnings("SystemOut")
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      start(options, instrumentation, false);
    } catch (Throwable e) {
      String cause = e instanceof IllegalStateException ? e.getMessage() : e.toString();
      System.err.println("revenant: " + cause + "; the program runs on without this agent");
    }
  }

  /** A failure is thrown, which the attaching side sees and the program does not. */
  public static void agentmain(@Nullable String options, Instrumentation instrumentation)
      throws Throwable {
    start(options, instrumentation, true);
  }

  private static synchronized void start(
      @Nullable String options, Instrumentation instrumentation, boolean attached)
      throws Throwable {
    String version = System.getProperty("java.specification.version");
    if (version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA) {
      throw new IllegalStateException("the agent needs Java 17 or later, and this is " + version);
    }
    if (agent == null) {
      agent = load(instrumentation);
    }
    agent.accept(options == null ? "" : options, attached);
  }

  /** A loader of its own, so that what is opened to the agent is not opened to the program. */
  @SuppressWarnings("unchecked")
  private static BiConsumer<String, Boolean> load(Instrumentation instrumentation)
      throws Throwable {
    URL[] jar = {AgentMain.class.getProtectionDomain().getCodeSource().getLocation()};
    Object platform = ClassLoader.class.getMethod("getPlatformClassLoader").invoke(null);
    ClassLoader loader =
        URLClassLoader.class
            .getConstructor(String.class, URL[].class, ClassLoader.class)
            .newInstance("revenant-agent", jar, platform);
    try {
      Class<?> type = loader.loadClass("dev.revenant.agent.Agent");
      return (BiConsumer<String, Boolean>)
          type.getConstructor(Instrumentation.class).newInstance(instrumentation);
    } catch (InvocationTargetException e) {
      throw e.getCause() == null ? e : e.getCause();
    }
  }
}
