package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** All the profiles of a recording, and the copies of their libraries found so far. */
public final class Catalog {
  private static final char ASCII = 128;

  public final StoredTypes stored;

  private final List<Profile> profiles;
  private final List<TypeRules> types = new ArrayList<>();
  private final CopyOnWriteArrayList<String> libraries = new CopyOnWriteArrayList<>();

  /** The sections that a name could fit, by its last character. Each class that loads asks. */
  private final List<List<TypeRules>> byLastCharacter = new ArrayList<>();

  public Catalog(List<Profile> profiles) {
    this.profiles = List.copyOf(profiles);
    stored = new StoredTypes(profiles);
    for (Profile profile : profiles) {
      types.addAll(profile.types());
      for (String library : profile.libraries()) {
        addLibrary(library + ".");
      }
    }
    for (char last = 0; last < ASCII; last++) {
      List<TypeRules> candidates = new ArrayList<>();
      for (TypeRules type : types) {
        if (type.isSelective() || type.pattern().mayEndWith(last)) {
          candidates.add(type);
        }
      }
      byLastCharacter.add(candidates);
    }
  }

  public List<Profile> profiles() {
    return profiles;
  }

  public List<TypeRules> types() {
    return types;
  }

  /** The sections that name this very class. */
  public List<TypeRules> named(String className) {
    List<TypeRules> matching = new ArrayList<>();
    List<TypeRules> candidates = candidatesFor(className);
    for (int i = 0; i < candidates.size(); i++) {
      if (candidates.get(i).names(className)) {
        matching.add(candidates.get(i));
      }
    }
    return matching;
  }

  /** The sections for a class and its supertypes, the most specific first. */
  public List<TypeRules> of(Class<?> type) {
    Set<TypeRules> matching = new LinkedHashSet<>();
    for (Class<?> supertype : hierarchy(type)) {
      matching.addAll(named(supertype.getName()));
    }
    return List.copyOf(matching);
  }

  public void addLibrary(String packagePrefix) {
    libraries.addIfAbsent(packagePrefix);
  }

  public boolean isLibrary(String className) {
    for (String library : libraries) {
      if (className.startsWith(library)) {
        return true;
      }
    }
    return false;
  }

  private List<TypeRules> candidatesFor(String className) {
    char last = className.isEmpty() ? ASCII : className.charAt(className.length() - 1);
    return last < ASCII ? byLastCharacter.get(last) : types;
  }

  /** The class, its superclasses, and then their interfaces. */
  public static List<Class<?>> hierarchy(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> c = type; c != null && c != Object.class; c = c.getSuperclass()) {
      all.add(c);
    }
    for (int i = 0; i < all.size(); i++) {
      for (Class<?> implemented : all.get(i).getInterfaces()) {
        if (!all.contains(implemented)) {
          all.add(implemented);
        }
      }
    }
    return all;
  }
}
