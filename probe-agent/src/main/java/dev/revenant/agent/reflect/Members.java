package dev.revenant.agent.reflect;

import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds fields and methods by name, whatever their access and module. */
public final class Members {
  private static final MethodType READER = MethodType.genericMethodType(1);

  private final Instrumentation instrumentation;

  public Members(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Opens a package to the agent's own class loader, and to nothing of the program's. */
  public void open(Module module, String packageName) {
    Module agent = Members.class.getModule();
    if (!module.isOpen(packageName, agent)) {
      Map<String, Set<Module>> toAgent = Map.of(packageName, Set.of(agent));
      instrumentation.redefineModule(module, Set.of(), toAgent, toAgent, Set.of(), Map.of());
    }
  }

  /** A handle from object to object for {@code field} or {@code method()}, if there is one. */
  public @Nullable MethodHandle reader(Class<?> type, String member) {
    MethodHandle handle =
        member.endsWith("()")
            ? method(type, member.substring(0, member.length() - 2))
            : getter(type, member);
    return handle == null ? null : handle.asType(READER);
  }

  /** A virtual call of an instance method, if there is one. */
  public @Nullable MethodHandle method(Class<?> type, String name, Class<?>... parameters) {
    try {
      Method method = findMethod(type, name, parameters);
      return Modifier.isStatic(method.getModifiers())
          ? null
          : MethodHandles.lookup().unreflect(accessible(method));
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  public <T extends AccessibleObject & Member> T accessible(T member) {
    if (!member.trySetAccessible()) {
      Class<?> owner = member.getDeclaringClass();
      open(owner.getModule(), owner.getPackageName());
      member.setAccessible(true);
    }
    return member;
  }

  /** What to throw for a failed call of a method handle. An error keeps its kind. */
  public static Error unchecked(Throwable e) {
    return e instanceof Error error ? error : new InternalError(e);
  }

  /** The instance field of that name in the class or a superclass, if there is one. */
  public static @Nullable Field field(Class<?> type, String name) {
    try {
      for (Class<?> c = type; c != null; c = c.getSuperclass()) {
        for (Field field : c.getDeclaredFields()) {
          if (field.getName().equals(name) && !Modifier.isStatic(field.getModifiers())) {
            return field;
          }
        }
      }
      return null;
    } catch (LinkageError missingDependency) {
      return null;
    }
  }

  private @Nullable MethodHandle getter(Class<?> type, String name) {
    Field field = field(type, name);
    try {
      return field == null ? null : MethodHandles.lookup().unreflectGetter(accessible(field));
    } catch (IllegalAccessException e) {
      return null;
    }
  }

  private static Method findMethod(Class<?> type, String name, Class<?>[] parameters)
      throws NoSuchMethodException {
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      try {
        return c.getDeclaredMethod(name, parameters);
      } catch (NoSuchMethodException inherited) {
        // Look further up, and at last among the interfaces' default methods.
      }
    }
    return type.getMethod(name, parameters);
  }
}
