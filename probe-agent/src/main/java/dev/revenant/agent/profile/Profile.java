package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.List;

/** How one library's types are born, retained, released and used. Only the parser changes it. */
public final class Profile {
  /** Where the first class loads and the second does not exist, the version is unsupported. */
  public record Requirement(ClassPattern present, ClassPattern needed) {}

  private final boolean builtIn;
  String name;
  final List<String> libraries = new ArrayList<>();
  final List<Requirement> requirements = new ArrayList<>();
  final List<TypeRules> types = new ArrayList<>();

  Profile(String name, boolean builtIn) {
    this.name = name;
    this.builtIn = builtIn;
  }

  public String name() {
    return name;
  }

  /** A built-in profile is silent when its library is absent. A user's is not. */
  public boolean isBuiltIn() {
    return builtIn;
  }

  /** The library's packages before any relocation. */
  public List<String> libraries() {
    return libraries;
  }

  public List<Requirement> requirements() {
    return requirements;
  }

  public List<TypeRules> types() {
    return types;
  }

  /** False for a profile that only adds context, such as the running test. */
  public boolean tracksLifetimes() {
    for (TypeRules type : types) {
      if (type.has(Verb.BIRTH)) {
        return true;
      }
    }
    return false;
  }
}
