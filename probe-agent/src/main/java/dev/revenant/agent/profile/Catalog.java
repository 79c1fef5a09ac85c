package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** All the profiles of a recording, and the copies of their libraries found so far. */
public final class Catalog {
  private final List<Profile> profiles;
  private final List<TypeRules> types = new ArrayList<>();
  private final CopyOnWriteArrayList<String> libraries = new CopyOnWriteArrayList<>();

  public Catalog(List<Profile> profiles) {
    this.profiles = List.copyOf(profiles);
    for (Profile profile : profiles) {
      types.addAll(profile.types());
      for (String library : profile.libraries()) {
        addLibrary(library + ".");
      }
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
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).names(className)) {
        matching.add(types.get(i));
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
