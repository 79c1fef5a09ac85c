package dev.revenant.app.session;

/** Threads that never keep Revenant from exiting. */
public final class DaemonThreads {
  private DaemonThreads() {}

  /** Work that may wait. An interrupt ends it. */
  @FunctionalInterface
  public interface InterruptibleWork {
    void run() throws InterruptedException;
  }

  public static Thread start(String name, InterruptibleWork work) {
    Runnable run =
        () -> {
          try {
            work.run();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    Thread thread = new Thread(run, "revenant-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
