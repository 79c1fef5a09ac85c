package dev.revenant.agent.weave;

import dev.revenant.agent.guard.Entrance;
import dev.revenant.agent.guard.Guard;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Arrays;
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
  public static final String CLASS_NAME = "java.lang.RevenantGuards";
  static final String INTERNAL_NAME = "java/lang/RevenantGuards";

  private final Field table;
  private @Nullable Object[] guards = new Object[0];
  private int sites;

  /** Defines the class, which can be done once in a JVM. It needs {@code java.lang} opened. */
  public Bridge() throws IOException, ReflectiveOperationException {
    String template = Type.getInternalName(BridgeTemplate.class);
    ClassWriter writer = new ClassWriter(0);
    try (InputStream in = Bridge.class.getResourceAsStream("/" + template + ".class")) {
      SimpleRemapper rename = new SimpleRemapper(Opcodes.ASM9, template, INTERNAL_NAME);
      new ClassReader(Objects.requireNonNull(in))
          .accept(new ClassRemapper(hidden(writer), rename), 0);
    }
    MethodHandles.Lookup javaLang =
        MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup());
    table = javaLang.defineClass(writer.toByteArray()).getDeclaredField("guards");
    table.setAccessible(true);
  }

  /** Returns the number of a new site, which does nothing until it is given a guard. */
  synchronized int newSite() {
    if (sites == guards.length) {
      guards = Arrays.copyOf(guards, Math.max(1024, sites * 2));
      publish();
    }
    return sites++;
  }

  synchronized void set(int site, Guard guard) {
    guards[site] = new Entrance(guard);
    publish();
  }

  synchronized void clear() {
    Arrays.fill(guards, null);
    publish();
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
