package dev.revenant.agent.instrument;

import dev.revenant.agent.instrument.advice.Advisor;
import dev.revenant.agent.instrument.callsite.InstructionWeavers;
import dev.revenant.agent.instrument.hotstack.HotCalls;
import dev.revenant.agent.instrument.plan.ClassFiles;
import dev.revenant.agent.instrument.plan.Coverage;
import dev.revenant.agent.instrument.plan.Planner;
import dev.revenant.agent.instrument.plan.Sections;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.stack.SourceFiles;
import dev.revenant.agent.wire.Note;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Guards each class as the JVM loads it or hands it over again. */
final class Transformer implements ClassFileTransformer {
  private final Catalog catalog;
  private final Journal journal;
  private final Coverage coverage;
  private final Planner planner;
  private final InstructionWeavers instructions;
  private final Function<Class<?>, List<TypeRules>> lateRules;
  final HotCalls hotCalls = new HotCalls();
  private final Ancestry ancestry;

  /** How many methods were guarded in each class that was changed. */
  private final Map<String, Integer> woven = new ConcurrentHashMap<>();

  private final Advisor advisor;
  private final SourceFiles files;
  private final SectionsByClass sectionsWoven = new SectionsByClass();

  /** The classes of the JDK that built-in profiles name, which are its only ones to be guarded. */
  private final Set<String> jdkClasses = new HashSet<>();

  private volatile boolean busy;

  Transformer(
      Catalog catalog,
      Journal journal,
      Coverage coverage,
      Planner planner,
      Advisor advisor,
      InstructionWeavers instructions,
      SourceFiles files,
      Function<Class<?>, List<TypeRules>> lateRules) {
    this.catalog = catalog;
    this.journal = journal;
    this.coverage = coverage;
    this.planner = planner;
    this.advisor = advisor;
    this.files = files;
    this.instructions = instructions;
    this.lateRules = lateRules;
    ancestry = new Ancestry(catalog);
    for (TypeRules type : catalog.types()) {
      String name = type.pattern().toString();
      if (type.profile().isBuiltIn() && (name.startsWith("java.") || name.startsWith("jdk."))) {
        jdkClasses.add(name);
      }
    }
  }

  /**
   * Loads the JDK's classes that get guards, to be retransformed. The JVM may load one at any
   * point, under any of the JDK's locks, and rewriting it there could deadlock.
   */
  void loadJdkClasses() {
    for (String name : jdkClasses) {
      try {
        Class.forName(name, false, ClassLoader.getPlatformClassLoader());
      } catch (ClassNotFoundException | LinkageError notInThisJdk) {
        // Then the program cannot use it either.
      }
    }
  }

  static boolean isJdks(@Nullable Module module) {
    String name = module == null ? null : module.getName();
    return name != null && (name.startsWith("java.") || name.startsWith("jdk."));
  }

  /** Whether the class may be guarded at all. */
  boolean admits(Class<?> type) {
    return isJdks(type.getModule())
        ? jdkClasses.contains(type.getName())
        : isProgramsClass(type.getClassLoader(), type.getName());
  }

  private static boolean isProgramsClass(@Nullable ClassLoader loader, String className) {
    return loader != Transformer.class.getClassLoader() && !className.startsWith("jdk.internal.");
  }

  /** Whether a loaded class has anything to guard. */
  boolean concerns(Class<?> type) {
    coverage.checkRequirements(type.getClassLoader(), type.getName());
    if (!catalog.of(type).isEmpty()) {
      return true;
    }
    boolean library = isJdks(type.getModule()) || catalog.isLibrary(type.getName());
    byte[] bytes = library ? null : ClassFiles.read(type.getClassLoader(), type.getName());
    return bytes != null
        && !instructions
            .of(type.getClassLoader(), type.getName(), bytes, new ClassReader(bytes))
            .isEmpty();
  }

  boolean hasWoven(Class<?> type) {
    return woven.containsKey(type.getName());
  }

  int guardedMethodsOf(Class<?> type) {
    return woven.getOrDefault(type.getName(), 0);
  }

  List<TypeRules> sectionsWovenInto(Class<?> type) {
    return sectionsWoven.in(type.getClassLoader()).getOrDefault(type.getName(), List.of());
  }

  /** Whether it has run since the last call. Only then can a class have gone past it. */
  boolean takeBusy() {
    boolean was = busy;
    busy = false;
    return was;
  }

  /**
   * Notes that the JVM did not take the class as it was rewritten, so that the audit looks again.
   */
  void refused(Class<?> type, Throwable cause) {
    sectionsWoven.in(type.getClassLoader()).remove(type.getName());
    cannotGuard(type.getName(), cause);
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> loaded,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    // Nothing that could load a class or take a lock may come before this test.
    if (loaded == null && (isJdks(module) || loader == Transformer.class.getClassLoader())) {
      return null;
    }
    String name = internalName == null ? "" : internalName.replace('/', '.');
    if (loaded == null ? !isProgramsClass(loader, name) : !admits(loaded)) {
      return null;
    }
    try {
      return guard(loader, loaded, bytes, isJdks(module));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      cannotGuard(name, e);
      return null;
    } finally {
      busy = true;
    }
  }

  void cannotGuard(String className, Throwable cause) {
    // A JDK that is too new would give the same warning for every class.
    boolean general = String.valueOf(cause.getMessage()).startsWith("Unsupported class file");
    journal.warn(
        Note.Warning.Kind.UNGUARDED,
        (general ? "Some classes" : className)
            + " could not be guarded, so findings may be missing: "
            + cause);
  }

  private byte @Nullable [] guard(
      @Nullable ClassLoader loader, @Nullable Class<?> loaded, byte[] bytes, boolean jdk) {
    ClassReader reader = new ClassReader(bytes);
    String name = reader.getClassName().replace('/', '.');
    List<TypeRules> own = catalog.named(name);
    for (TypeRules type : own) {
      coverage.sighted(type, name);
      instructions.pooled.sighted(type);
    }
    coverage.checkRequirements(loader, name);
    if (loaded != null) {
      noteSourceFile(name, reader);
    }
    Sections sections = sectionsOf(name, own, loader, loaded, reader);
    List<Predicate<MethodNode>> sites =
        jdk ? List.of() : instructions.of(loader, name, bytes, reader);
    Set<String> hot = jdk ? Set.of() : hotCalls.in(name, reader);
    if (sections.isEmpty() && sites.isEmpty() && hot.isEmpty()) {
      return null;
    }
    byte[] guarded;
    try {
      guarded = weave(name, new ClassWeaver(reader, sections, planner, advisor, sites, hot), own);
    } catch (MethodTooLargeException e) {
      guarded =
          weave(
              name, new ClassWeaver(reader, sections, planner, advisor, List.of(), Set.of()), own);
    }
    sectionsWoven.in(loader).put(name, sections.all());
    return guarded;
  }

  private void noteSourceFile(String name, ClassReader reader) {
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public void visitSource(@Nullable String file, @Nullable String debug) {
            if (file != null) {
              files.rewriting(name, file);
            }
          }
        },
        ClassReader.SKIP_CODE);
  }

  /** A class with a count of its own gains a section here, from its code. */
  private Sections sectionsOf(
      String name,
      List<TypeRules> named,
      @Nullable ClassLoader loader,
      @Nullable Class<?> loaded,
      ClassReader reader) {
    if (loaded != null) {
      OwnCounts.claim(catalog, catalog.of(loaded), reader);
      return new Sections(catalog.named(name), catalog.of(loaded), lateRules.apply(loaded));
    }
    List<TypeRules> all = ancestry.withInherited(named, loader, reader);
    return new Sections(all.isEmpty() ? named : catalog.named(name), all, List.of());
  }

  private byte @Nullable [] weave(String name, ClassWeaver weaver, List<TypeRules> own) {
    byte[] guarded = weaver.weave();
    for (TypeRules type : own) {
      coverage.checkHooks(type, name, weaver.methods());
    }
    if (guarded != null) {
      woven.put(name, weaver.guardedMethods());
    }
    return guarded;
  }
}
