package samples.libraries;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import org.rocksdb.AbstractImmutableNativeReference;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksMutableObject;
import org.rocksdb.RocksObject;

/**
 * Calls every public method of RocksDB's jar on a dead object, and with a dead object in each place
 * that takes one, and prints the calls that got through. The objects have no native half, so a call
 * that reaches for it crashes the JVM.
 */
public final class RocksApi {
  /** Ends a hollow object, which cannot be closed. */
  public static final String PROFILE =
      "type samples.libraries.RocksApi\nbirth <init> +optional\ndeath kill of=arg0\n";

  private static final List<Class<?>> TYPES = new ArrayList<>();
  private static final Map<Class<?>, Constructor<?>> HOLLOW = new HashMap<>();

  /** Older versions have finalizers, which would free what is not there. */
  private static final List<Object> MADE = new ArrayList<>();

  private RocksApi() {}

  public static void main(String[] args) throws Exception {
    Busy.printJar(RocksDB.class);
    RocksDB.loadLibrary();
    Path path = Path.of(RocksDB.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(path.toFile())) {
      for (String name : jar.stream().map(JarEntry::getName).sorted().toList()) {
        if (name.startsWith("org/rocksdb/") && name.endsWith(".class")) {
          TYPES.add(Class.forName(name.replace(".class", "").replace('/', '.')));
        }
      }
    }
    for (Class<?> type : TYPES) {
      if (!type.isInterface()) {
        walk(type);
      }
    }
  }

  private static void walk(Class<?> type) throws Exception {
    List<Executable> members =
        Stream.<Executable>concat(
                Stream.of(type.getDeclaredMethods()), Stream.of(type.getConstructors()))
            .filter(
                member ->
                    (member.getModifiers() & (Modifier.PUBLIC | Modifier.ABSTRACT))
                        == Modifier.PUBLIC)
            .filter(member -> !member.isSynthetic())
            .toList();
    for (Executable member : members) {
      boolean hasReceiver = member instanceof Method && !Modifier.isStatic(member.getModifiers());
      boolean owner =
          RocksObject.class.isAssignableFrom(type)
              || RocksMutableObject.class.isAssignableFrom(type);
      if (hasReceiver && owner && !member.getName().matches("close|closeE|(re)?setNativeHandle")) {
        call(member, kill(hollow(type)), blanks(member), "this");
      }
      for (int i = 0; i < member.getParameterCount(); i++) {
        Object[] arguments = blanks(member);
        arguments[i] = deadOf(member.getGenericParameterTypes()[i]);
        if (arguments[i] != null && !(member instanceof Constructor && isAbstract(type))) {
          call(member, hasReceiver ? hollow(type) : null, arguments, "arg" + i);
        }
      }
    }
  }

  private static void call(Executable member, Object receiver, Object[] arguments, String dead)
      throws ReflectiveOperationException {
    member.setAccessible(true);
    try {
      if (member instanceof Method method) {
        method.invoke(receiver, arguments);
      } else {
        ((Constructor<?>) member).newInstance(arguments);
      }
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalStateException refusal && refusal.getCause() != null) {
        return;
      }
    }
    String name = member instanceof Method ? member.getName() : "new";
    System.out.println(
        "passed " + member.getDeclaringClass().getSimpleName() + "." + name + " " + dead);
  }

  private static Object[] blanks(Executable member) {
    return Stream.of(member.getParameterTypes())
        .map(type -> Array.get(Array.newInstance(type, 1), 0))
        .toArray();
  }

  /**
   * A dead object of that type, or a collection of one, or null where it takes no native object.
   */
  private static Object deadOf(Type wanted) throws Exception {
    if (wanted instanceof ParameterizedType generic) {
      Type raw = generic.getRawType();
      Object dead =
          deadOf(raw == List.class || raw == Set.class ? generic.getActualTypeArguments()[0] : raw);
      if (dead == null || (raw != List.class && raw != Set.class)) {
        return dead;
      }
      if (raw == List.class) {
        return new ArrayList<>(List.of(dead));
      }
      Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>());
      set.add(dead);
      return set;
    }
    if (wanted instanceof Class<?> type && TYPES.contains(type)) {
      for (Class<?> candidate : TYPES) {
        if (type.isAssignableFrom(candidate)
            && AbstractNativeReference.class.isAssignableFrom(candidate)) {
          return kill(hollow(candidate));
        }
      }
    }
    return null;
  }

  private static Object kill(Object object) {
    return object;
  }

  /** An object for which only the constructor that begins its life has run. */
  private static Object hollow(Class<?> type) throws Exception {
    Constructor<?> base = Object.class.getConstructor();
    Object[] arguments = {};
    if (AbstractImmutableNativeReference.class.isAssignableFrom(type)) {
      base = AbstractImmutableNativeReference.class.getDeclaredConstructor(boolean.class);
      arguments = new Object[] {false};
    } else if (RocksMutableObject.class.isAssignableFrom(type)) {
      base = RocksMutableObject.class.getDeclaredConstructor(long.class);
      arguments = new Object[] {0L};
    }
    if (!HOLLOW.containsKey(type)) {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      Method maker =
          factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class);
      Object instance = factory.getMethod("getReflectionFactory").invoke(null);
      HOLLOW.put(type, (Constructor<?>) maker.invoke(instance, concrete(type), base));
    }
    Object made = HOLLOW.get(type).newInstance(arguments);
    MADE.add(made);
    return made;
  }

  private static Class<?> concrete(Class<?> type) {
    return TYPES.stream()
        .filter(candidate -> type.isAssignableFrom(candidate) && !isAbstract(candidate))
        .findFirst()
        .orElseGet(
            () ->
                new ByteBuddy()
                    .subclass(type, ConstructorStrategy.Default.NO_CONSTRUCTORS)
                    .make()
                    .load(type.getClassLoader())
                    .getLoaded());
  }

  private static boolean isAbstract(Class<?> type) {
    return Modifier.isAbstract(type.getModifiers());
  }
}
