package dev.revenant.agent.instrument.plan;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a class's bytes without loading it, which a transformer must not do. */
public final class ClassFiles {
  private ClassFiles() {}

  public static byte @Nullable [] read(@Nullable ClassLoader loader, String className) {
    ClassLoader source = loader == null ? ClassLoader.getPlatformClassLoader() : loader;
    try (InputStream in = source.getResourceAsStream(className.replace('.', '/') + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException | RuntimeException refusedByAClosedLoader) {
      return null;
    }
  }
}
