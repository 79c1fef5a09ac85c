package dev.revenant.agent;

import java.lang.instrument.Instrumentation;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The jar's entry point, which shares the program's class loader with the agent's own loader alone.
 * It is compiled for Java 8, because a recorded build may start old JVMs, which must run on
 * unharmed.
 */
public final class AgentMain {
  /** The system property in which the attaching side finds why it was refused. */
  private static final String ATTACH_ERROR = "revenant.attach.error";

  private static final int OLDEST_JAVA = 17;

  private static @Nullable BiConsumer<String, Boolean> agent;

  private AgentMain() {}

  @SuppressWarnings("SystemOut")
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      start(options, instrumentation, false);
    } catch (Throwable e) {
      System.err.println("revenant: " + causeOf(e) + "; the program runs on without this agent");
    }
  }

  /** Throws nothing, since the JVM would print that in the middle of the program's output. */
  public static void agentmain(@Nullable String options, Instrumentation instrumentation) {
    try {
      System.clearProperty(ATTACH_ERROR);
      start(options, instrumentation, true);
    } catch (Throwable e) {
      System.setProperty(ATTACH_ERROR, causeOf(e));
    }
  }

  private static String causeOf(Throwable e) {
    return e instanceof IllegalStateException ? String.valueOf(e.getMessage()) : e.toString();
  }

  private static synchronized void start(
      @Nullable String options, Instrumentation instrumentation, boolean attached)
      throws Throwable {
    String version = System.getProperty("java.specification.version");
    if (version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA) {
      throw new IllegalStateException("the agent needs Java 17 or later, and this is " + version);
    }
    if (agent == null) {
      agent = AgentClassLoader.newAgent(instrumentation);
    }
    agent.accept(options == null ? "" : options, attached);
  }
}
