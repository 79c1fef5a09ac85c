package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.instrument.plan.ClassFiles;
import dev.revenant.agent.instrument.plan.Constants;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.ClassPattern;
import dev.revenant.agent.profile.TypeRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Foretells which of the program's classes will have their fields guarded. It must be known when
 * their users load: a method that is running keeps its old code, and would lose its line numbers. A
 * wrong guess only costs time, since the guard asks the object. All names are internal ones.
 */
public final class PooledClasses {
  private final List<ClassPattern> tracked = new ArrayList<>();
  private final List<ClassPattern> lenders = new ArrayList<>();
  private final Set<String> pooled = ConcurrentHashMap.newKeySet();
  private final Set<String> read = ConcurrentHashMap.newKeySet();
  private volatile boolean lenderLoaded;

  public PooledClasses(Catalog catalog) {
    for (TypeRules type : catalog.types()) {
      if (type.traits().contains(TypeRules.Trait.CONVENTIONAL)) {
        tracked.add(type.pattern());
      }
      if (type.traits().contains(TypeRules.Trait.LENDS)) {
        lenders.add(type.pattern());
      }
    }
  }

  /** Notes a class whose objects have turned out to be pooled or tracked. */
  public void add(Class<?> type) {
    pooled.add(type.getName().replace('.', '/'));
  }

  /** Notes a class that the section names. */
  public void sighted(TypeRules type) {
    if (type.traits().contains(TypeRules.Trait.LENDS)) {
      lenderLoaded = true;
    }
  }

  /**
   * Keeps those of the classes whose fields a class uses that may be pooled. Their files are read
   * only once a pool has loaded, or for a main class, which loads before any.
   */
  void keepPooled(
      Set<String> owners, @Nullable ClassLoader loader, ClassReader user, boolean main) {
    boolean borrows = namesLender(user);
    if (borrows) {
      addBorrowed(user);
    }
    for (String owner : List.copyOf(owners)) {
      if (!matches(tracked, owner) && !pooled.contains(owner)) {
        if (borrows || main || lenderLoaded) {
          inspect(loader, owner);
        }
        if (!pooled.contains(owner)) {
          owners.remove(owner);
        }
      }
    }
  }

  private void inspect(@Nullable ClassLoader loader, String owner) {
    byte[] bytes = read.add(owner) ? ClassFiles.read(loader, owner) : null;
    try {
      ClassReader reader = bytes == null ? null : new ClassReader(bytes);
      if (reader != null && (namesLender(reader) || extendsTracked(reader))) {
        pooled.add(owner);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException notAClassFile) {
      // Its loader may decrypt it, and its users get their other guards all the same.
    }
  }

  private boolean extendsTracked(ClassReader reader) {
    return reader.getSuperName() != null && matches(tracked, reader.getSuperName());
  }

  private boolean namesLender(ClassReader reader) {
    for (String name : new Constants(reader).classes()) {
      if (matches(lenders, name)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the classes to which the results of a pool's methods are cast. */
  private void addBorrowed(ClassReader user) {
    ClassNode code = new ClassNode();
    user.accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    for (MethodNode method : code.methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof MethodInsnNode call
            && call.getNext() instanceof TypeInsnNode cast
            && cast.getOpcode() == Opcodes.CHECKCAST
            && matches(lenders, call.owner)) {
          pooled.add(cast.desc);
        }
      }
    }
  }

  private static boolean matches(List<ClassPattern> patterns, String internalName) {
    if (patterns.isEmpty() || internalName.startsWith("java/")) {
      return false;
    }
    String name = internalName.replace('/', '.');
    for (ClassPattern pattern : patterns) {
      if (pattern.matches(name)) {
        return true;
      }
    }
    return false;
  }
}
