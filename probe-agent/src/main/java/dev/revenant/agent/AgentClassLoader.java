package dev.revenant.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.util.function.BiConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent apart from the program, so that what is opened to the one stays closed to the
 * other. Unlike a {@code URLClassLoader} it asks no parent for its own classes and takes none of
 * the JDK's shared locks. They have no location either, so coverage agents leave them alone.
 */
final class AgentClassLoader extends ClassLoader {
  private static final String OWN = "dev.revenant.agent.";

  /** How the names of the classes in {@code java.lang} begin: in the jar, and in the JVM. */
  private static final String BOOT_IN_JAR = "dev/revenant/agent/boot/";

  private static final String BOOT_IN_JVM = "java/lang/RevenantGuards";

  static {
    registerAsParallelCapable();
  }

  private final ZipFile jar;

  private AgentClassLoader(ZipFile jar) {
    super("revenant-agent", getPlatformClassLoader());
    this.jar = jar;
  }

  @SuppressWarnings("unchecked")
  static BiConsumer<String, Boolean> newAgent(Instrumentation instrumentation) throws Throwable {
    File file =
        new File(
            AgentClassLoader.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ZipFile jar = new ZipFile(file);
    try {
      return (BiConsumer<String, Boolean>)
          new AgentClassLoader(jar)
              .loadClass(OWN + "Agent")
              .getConstructor(Instrumentation.class, ZipFile.class)
              .newInstance(instrumentation, jar);
    } catch (InvocationTargetException e) {
      throw e.getCause() == null ? e : e.getCause();
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(OWN)) {
      return Class.forName(name, false, name.startsWith("java.lang.") ? null : getParent());
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known == null ? findClass(name) : known;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
    if (entry == null) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = jar.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      return defineClass(name, isLibrary(name) ? bytes : withBootNames(bytes), 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static boolean isLibrary(String name) {
    return name.startsWith(OWN + "bytebuddy.") || name.startsWith(OWN + "asm.");
  }

  /** The two are equally long, so the class file needs no parsing. */
  private static byte[] withBootNames(byte[] bytes) {
    return new String(bytes, ISO_8859_1).replace(BOOT_IN_JAR, BOOT_IN_JVM).getBytes(ISO_8859_1);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    ZipEntry entry = jar.getEntry(name);
    try {
      return entry == null ? null : jar.getInputStream(entry);
    } catch (IOException e) {
      return null;
    }
  }
}
