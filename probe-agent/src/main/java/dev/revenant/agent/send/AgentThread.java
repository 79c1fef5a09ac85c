package dev.revenant.agent.send;

/** Starts threads that keep neither the JVM nor any of the program's class loaders alive. */
public final class AgentThread {
  private AgentThread() {}

  public static Thread start(String name, Runnable work) {
    // The topmost group: tools such as exec:java wait for every thread in the program's own.
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    Thread thread = new Thread(group, work, "revenant-" + name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    thread.setUncaughtExceptionHandler(
        (ended, e) -> Console.tell(ended.getName() + " failed: " + e));
    thread.start();
    return thread;
  }
}
