package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.SlotReader;
import dev.revenant.agent.boot.UseRun;
import dev.revenant.agent.reflect.Slot;
import java.io.IOException;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.VisibilityBridgeStrategy;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.matcher.ElementMatchers;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Defines the {@link Slot} in a class. */
public final class SlotField {
  private static final int ACCESS =
      Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;

  private SlotField() {}

  /** Loads Byte Buddy's builder, so that the program need not wait for that later. */
  public static void rehearse() throws IOException {
    ClassLoader own = SlotField.class.getClassLoader();
    String name = SlotField.class.getName();
    addTo(own, name, ClassFileLocator.ForClassLoader.of(own).locate(name).resolve());
  }

  public static byte[] addTo(@Nullable ClassLoader loader, String className, byte[] bytes) {
    ClassFileLocator locator =
        new ClassFileLocator.Compound(
            ClassFileLocator.Simple.of(className, bytes),
            ClassFileLocator.ForClassLoader.of(loader));
    TypePool pool =
        new TypePool.Default.WithLazyResolution(
            new TypePool.CacheProvider.Simple(), locator, TypePool.Default.ReaderMode.FAST);
    return new ByteBuddy(ClassFileVersion.JAVA_V17)
        .with(TypeValidation.DISABLED)
        .with(MethodGraph.Empty.INSTANCE)
        .with(VisibilityBridgeStrategy.Default.NEVER)
        .with(Implementation.Context.Disabled.Factory.INSTANCE)
        .ignore(ElementMatchers.any())
        .redefine(pool.describe(className).resolve(), locator)
        .defineField(SlotReader.FIELD, UseRun.class, ACCESS)
        .make(pool)
        .getBytes();
  }
}
