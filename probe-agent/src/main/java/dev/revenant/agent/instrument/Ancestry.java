package dev.revenant.agent.instrument;

import dev.revenant.agent.instrument.plan.ClassFiles;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.TypeRules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Finds the sections for the supertypes of a class that is still being loaded. */
final class Ancestry {
  /** A longer chain of supertypes is a circle, which the JVM is about to reject. */
  private static final int DEEPEST = 100;

  private final Catalog catalog;

  private final SectionsByClass known = new SectionsByClass();

  Ancestry(Catalog catalog) {
    this.catalog = catalog;
  }

  /** The given sections, followed by those of the class's supertypes. */
  List<TypeRules> withInherited(
      List<TypeRules> own, @Nullable ClassLoader loader, ClassReader reader) {
    List<TypeRules> all = inherit(own, loader, reader, 0);
    if (!all.isEmpty() || (reader.getAccess() & Opcodes.ACC_FINAL) == 0) {
      // For its subclasses: reading its file is slow, and the loader may have none.
      known.in(loader).put(reader.getClassName(), all);
    }
    return all;
  }

  private List<TypeRules> inherit(
      List<TypeRules> own, @Nullable ClassLoader loader, ClassReader reader, int depth) {
    List<String> supertypes = new ArrayList<>();
    if (reader.getSuperName() != null && !reader.getSuperName().equals("java/lang/Object")) {
      supertypes.add(reader.getSuperName());
    }
    supertypes.addAll(List.of(reader.getInterfaces()));
    Set<TypeRules> all = new LinkedHashSet<>(own);
    for (String supertype : supertypes) {
      all.addAll(of(loader, supertype, depth + 1));
    }
    List<TypeRules> mostSpecificFirst = OwnCounts.claim(catalog, all, reader);
    mostSpecificFirst.addAll(all);
    return List.copyOf(mostSpecificFirst);
  }

  private List<TypeRules> of(@Nullable ClassLoader loader, String internalName, int depth) {
    Map<String, List<TypeRules>> cache = known.in(loader);
    List<TypeRules> sections = cache.get(internalName);
    if (sections == null) {
      String name = internalName.replace('/', '.');
      sections = catalog.named(name);
      if (name.startsWith("java.")) {
        sections = ofJdks(name);
      } else if (depth <= DEEPEST) {
        byte[] bytes = ClassFiles.read(loader, name);
        sections =
            bytes == null ? sections : inherit(sections, loader, new ClassReader(bytes), depth);
      }
      cache.put(internalName, sections);
    }
    return sections;
  }

  /** The JVM is about to load it anyway, and no guard goes into it then. */
  private List<TypeRules> ofJdks(String name) {
    try {
      return catalog.of(Class.forName(name, false, ClassLoader.getPlatformClassLoader()));
    } catch (ClassNotFoundException | LinkageError notInThisJdk) {
      return List.of();
    }
  }
}
