package dev.revenant.agent.instrument.advice;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Defines the package {@code boot}, and copies of the advice, in {@code java.lang}. Every class
 * loader and module sees that package, OSGi's too, and the boot class path stays as it is.
 */
public final class BootClasses {
  /** How their names begin there. The agent's loader knows it too. */
  public static final String PREFIX = "java.lang.RevenantGuards";

  private static final String AGENT = "dev/revenant/agent/";
  private static final String STAND_INS = "boot/jdk/";

  /** By name, since no class that refers to one can be linked yet. Superclasses come first. */
  private static final List<String> CLASSES =
      List.of(
          "boot/GuardSite",
          "boot/GuardExit",
          "boot/GuardTable",
          "boot/CurrentOwner",
          "boot/OutOfLine",
          "boot/UseRun",
          "boot/SlotReader",
          "boot/ThreadOwned",
          "boot/ThreadTable",
          "boot/CallPath",
          "boot/CallPath$Table",
          "instrument/advice/UseAdvice",
          "instrument/advice/CallAdvice",
          "instrument/advice/ReturnAdvice",
          "instrument/advice/ThrowAdvice",
          "instrument/advice/ConstructorAdvice");

  private BootClasses() {}

  /** It can be done once in a JVM, and needs {@code java.lang} opened. */
  public static void define() throws IOException, IllegalAccessException {
    MethodHandles.Lookup javaLang =
        MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup());
    Remapper rename =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String internalName) {
            return nameInJvm(internalName);
          }
        };
    List<Class<?>> defined = new ArrayList<>();
    for (String name : CLASSES) {
      ClassWriter writer = new ClassWriter(0);
      try (InputStream in =
          BootClasses.class.getClassLoader().getResourceAsStream(AGENT + name + ".class")) {
        new ClassReader(Objects.requireNonNull(in)).accept(new ClassRemapper(writer, rename), 0);
      }
      defined.add(javaLang.defineClass(writer.toByteArray()));
    }
    // One whose initialisation met a full stack, in the middle of the program, would stay unusable.
    for (Class<?> type : defined) {
      javaLang.ensureInitialized(type);
    }
  }

  /** The internal name by which guarded code knows a class. */
  static String nameInJvm(String internalName) {
    if (!internalName.startsWith(AGENT)) {
      return internalName;
    }
    String simple = internalName.substring(internalName.lastIndexOf('/') + 1);
    if (internalName.startsWith(STAND_INS, AGENT.length())) {
      return "jdk/internal/vm/annotation/" + simple;
    }
    boolean moved = CLASSES.contains(internalName.substring(AGENT.length()));
    return moved ? PREFIX.replace('.', '/') + simple : internalName;
  }
}
