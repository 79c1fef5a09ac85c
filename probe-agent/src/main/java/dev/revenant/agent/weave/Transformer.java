package dev.revenant.agent.weave;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.send.Journal;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodTooLargeException;

/** Guards each class as the JVM loads it or hands it over again. */
final class Transformer implements ClassFileTransformer {
  private final Catalog catalog;
  private final Journal journal;
  private final Coverage coverage;
  private final Planner planner;
  private final CallSiteWeaver callSites;
  private final Function<Class<?>, List<TypeRules>> lateRules;
  final HotCalls hotCalls = new HotCalls();
  private final Ancestry ancestry;
  private final Set<String> woven = ConcurrentHashMap.newKeySet();

  /** The only JDK packages worth a look. Looking at others could need the class being loaded. */
  private final Set<String> namedPackages = new HashSet<>();

  Transformer(
      Catalog catalog,
      Journal journal,
      Coverage coverage,
      Planner planner,
      CallSiteWeaver callSites,
      Function<Class<?>, List<TypeRules>> lateRules) {
    this.catalog = catalog;
    this.journal = journal;
    this.coverage = coverage;
    this.planner = planner;
    this.callSites = callSites;
    this.lateRules = lateRules;
    ancestry = new Ancestry(catalog);
    for (TypeRules type : catalog.types()) {
      if (type.profile().isBuiltIn()) {
        namedPackages.add(packageOf(type.pattern().toString()));
      }
    }
  }

  static boolean isJdks(@Nullable Module module) {
    String name = module == null ? null : module.getName();
    return name != null && (name.startsWith("java.") || name.startsWith("jdk."));
  }

  /** Whether the class may be guarded at all. */
  boolean admits(@Nullable Module module, @Nullable ClassLoader loader, String className) {
    if (isJdks(module)) {
      return namedPackages.contains(packageOf(className));
    }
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
    return bytes != null && callSites.concerns(type.getName(), bytes, new ClassReader(bytes));
  }

  boolean hasWoven(Class<?> type) {
    return woven.contains(type.getName());
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> loaded,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    String name = internalName == null ? "" : internalName.replace('/', '.');
    if (!admits(module, loader, name)) {
      return null;
    }
    try {
      return guard(loader, loaded, bytes, isJdks(module));
    } catch (RuntimeException | VirtualMachineError e) {
      cannotGuard(name, e);
      return null;
    }
  }

  void cannotGuard(String className, Throwable cause) {
    // A JDK that is too new would give the same warning for every class.
    boolean general = String.valueOf(cause.getMessage()).startsWith("Unsupported class file");
    journal.warn(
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
    }
    coverage.checkRequirements(loader, name);
    Sections sections =
        loaded == null
            ? new Sections(own, ancestry.withInherited(own, loader, reader), List.of())
            : new Sections(own, catalog.of(loaded), lateRules.apply(loaded));
    boolean hasCallSites = !jdk && callSites.concerns(name, bytes, reader);
    Set<String> hot = jdk ? Set.of() : hotCalls.in(name);
    if (sections.isEmpty() && !hasCallSites && hot.isEmpty()) {
      return null;
    }
    try {
      return weave(
          name,
          new ClassWeaver(reader, sections, planner, hasCallSites ? callSites : null, hot),
          own);
    } catch (MethodTooLargeException e) {
      return weave(name, new ClassWeaver(reader, sections, planner, null, Set.of()), own);
    }
  }

  private byte @Nullable [] weave(String name, ClassWeaver weaver, List<TypeRules> own) {
    byte[] guarded = weaver.weave();
    for (TypeRules type : own) {
      coverage.checkHooks(type, name, weaver.methods());
    }
    if (guarded != null) {
      woven.add(name);
    }
    return guarded;
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.') + 1);
  }
}
