package samples.faults;

import io.netty.buffer.Unpooled;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/** Runs a faulty plug-in in a loader that, like OSGi's, asks its parent for java.* alone. */
public final class Plugins {
  private Plugins() {}

  public static void main(String[] args) throws Exception {
    WeakReference<ClassLoader> loader = runPlugin();
    long deadline = System.nanoTime() + 60_000_000_000L;
    while (!loader.refersTo(null) && System.nanoTime() < deadline) {
      System.gc();
    }
    System.out.println("unloaded " + loader.refersTo(null));
  }

  private static WeakReference<ClassLoader> runPlugin() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(new File(entry).toURI().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(new URL[0]), null) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("dev.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        }) {
      Thread thread =
          new Thread(
              loader
                  .loadClass(Plugin.class.getName())
                  .asSubclass(Runnable.class)
                  .getConstructor()
                  .newInstance());
      thread.start();
      thread.join();
      return new WeakReference<>(loader);
    }
  }

  /** Leaves a hit, a leak and one of its own tracked objects behind. */
  public static final class Plugin implements Runnable, AutoCloseable {
    @Override
    public void run() {
      Unpooled.buffer(8).writeLong(1);
      ExtraRelease.err();
      close();
    }

    @Override
    public void close() {}
  }
}
