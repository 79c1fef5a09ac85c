package samples.faults;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;

/** Its loader first uses Netty while the agent's transformer is asking it for a class file. */
public final class BusyLoader {
  static class Base {}

  static class Derived extends Base {}

  private BusyLoader() {}

  public static void main(String[] args) throws Exception {
    URL[] path = {BusyLoader.class.getProtectionDomain().getCodeSource().getLocation()};
    ByteBuf[] early = new ByteBuf[1];
    try (URLClassLoader loader =
        new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
          @Override
          public URL findResource(String name) {
            early[0] = early[0] == null ? Unpooled.directBuffer(8) : early[0];
            return super.findResource(name);
          }
        }) {
      loader.loadClass(BusyLoader.class.getName() + "$Derived");
    }
    System.out.println("loaded");
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
    early[0].release();
    ExtraRelease.err();
  }
}
