package samples.foreign;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.net.URL;
import java.net.URLClassLoader;

/** The JDK's arena classes are first needed while the agent's transformer is running. */
public final class ArenaUnderLoader {
  public static void main(String[] args) throws Exception {
    URL[] path = {java.nio.file.Path.of(args[0]).toUri().toURL()};
    new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
      @Override
      public URL findResource(String name) {
        Arena.ofConfined().close();
        return super.findResource(name);
      }
    }.loadClass("samples.faults.BusyLoader$Derived");
    readsLate();
  }

  static void readsLate() {
    Arena arena = Arena.ofConfined(); // born
    MemorySegment segment = arena.allocate(8);
    arena.close(); // freed
    try {
      segment.get(ValueLayout.JAVA_LONG, 0); // used
    } catch (IllegalStateException refused) {
      System.out.println("refused");
    }
  }
}
