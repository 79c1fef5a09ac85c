package dev.revenant.agent.instrument;

import dev.revenant.agent.profile.TypeRules;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Sections by a class's loader and name, for classes that may not exist yet. It pins no loader. */
final class SectionsByClass {
  /** By each loader's unnamed module, which unlike a loader cannot override equals. */
  private final Map<@Nullable Module, Map<String, List<TypeRules>>> known = new WeakHashMap<>();

  synchronized Map<String, List<TypeRules>> in(@Nullable ClassLoader loader) {
    Module key = loader == null ? null : loader.getUnnamedModule();
    Map<String, List<TypeRules>> classes = known.get(key);
    if (classes == null) {
      classes = new ConcurrentHashMap<>();
      known.put(key, classes);
    }
    return classes;
  }
}
