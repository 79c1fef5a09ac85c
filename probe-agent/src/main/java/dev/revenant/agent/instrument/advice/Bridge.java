package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.guard.Entrance;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * The table through which guarded code reaches its guards. It lives in {@code java.lang} because
 * every class loader and module sees that package, OSGi's too, and the boot class path stays as it
 * is. Sites are never reused: code of an earlier recording may still be running.
 */
public final class Bridge {
  /** How the names of all the classes in {@code java.lang} begin. */
  public static final String CLASS_NAME = "java.lang.RevenantGuards";

  public static final String INTERNAL_NAME = "java/lang/RevenantGuards";

  /** The descriptor of the calls that enter a guard with a receiver, arguments and a site. */
  public static final String ENTER = "(Ljava/lang/Object;[Ljava/lang/Object;I)Ljava/lang/Object;";

  private static final Map<String, String> COPIES =
      Map.of(
          Type.getInternalName(BridgeTemplate.class), INTERNAL_NAME,
          Type.getInternalName(CallAdvice.class), INTERNAL_NAME + "OfCalls",
          Type.getInternalName(UseAdvice.class), INTERNAL_NAME + "OfUses");

  private final Field table;
  private @Nullable Object[] guards = new Object[0];
  private int sites;

  /** Defines the classes, which can be done once in a JVM. It needs {@code java.lang} opened. */
  public Bridge() throws IOException, ReflectiveOperationException {
    table = define(BridgeTemplate.class).getDeclaredField("guards");
    table.setAccessible(true);
    define(CallAdvice.class);
    define(UseAdvice.class);
  }

  /** Returns the number of a new site, which does nothing until it is given a guard. */
  public synchronized int newSite() {
    if (sites == guards.length) {
      guards = Arrays.copyOf(guards, Math.max(1024, sites * 2));
      publish();
    }
    return sites++;
  }

  public synchronized void set(int site, Entrance entrance) {
    guards[site] = entrance;
    publish();
  }

  public synchronized void clear() {
    Arrays.fill(guards, null);
    publish();
  }

  /** The name of a class's copy in {@code java.lang}, or its own if it has none. */
  static String nameOfCopy(String internalName) {
    return COPIES.getOrDefault(internalName, internalName);
  }

  private static Class<?> define(Class<?> template) throws IOException, IllegalAccessException {
    ClassWriter writer = new ClassWriter(0);
    try (InputStream in =
        template.getResourceAsStream("/" + Type.getInternalName(template) + ".class")) {
      SimpleRemapper rename = new SimpleRemapper(Opcodes.ASM9, COPIES);
      new ClassReader(Objects.requireNonNull(in))
          .accept(new ClassRemapper(hidden(writer), rename), 0);
    }
    return MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup())
        .defineClass(writer.toByteArray());
  }

  /** HotSpot leaves methods with this mark out of stack traces, which makes those cheaper. */
  private static ClassVisitor hidden(ClassWriter writer) {
    return new ClassVisitor(Opcodes.ASM9, writer) {
      @Override
      public MethodVisitor visitMethod(
          int access,
          String name,
          String descriptor,
          @Nullable String signature,
          String @Nullable [] exceptions) {
        MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
        method.visitAnnotation("Ljdk/internal/vm/annotation/Hidden;", true).visitEnd();
        return method;
      }
    };
  }

  private void publish() {
    try {
      table.set(null, guards);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
