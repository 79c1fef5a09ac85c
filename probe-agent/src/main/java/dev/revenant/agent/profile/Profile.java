package dev.revenant.agent.profile;

import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one library's types are born, retained, released and used. Only the parser changes it. */
public final class Profile {
  /** Where the first class loads and the second does not exist, the version is unsupported. */
  public record Requirement(ClassPattern present, ClassPattern needed) {}

  private final boolean builtIn;
  String name;
  final List<String> libraries = new ArrayList<>();
  final List<Requirement> requirements = new ArrayList<>();
  final List<TypeRules> types = new ArrayList<>();
  final List<ClassPattern> storedTypes = new ArrayList<>();
  final List<Note.FrameRule> frameRules = new ArrayList<>();
  @Nullable Ending ending;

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

  /** How its objects are given up, unless their sections or methods say. */
  public @Nullable Ending ending() {
    return ending;
  }

  /** Its frame rules for the copy of its library that has that package, with a final dot. */
  public List<Note.FrameRule> frameRules(String copy) {
    List<Note.FrameRule> moved = new ArrayList<>();
    for (Note.FrameRule rule : frameRules) {
      String className = rule.className();
      for (String library : libraries) {
        String lastWord = library.substring(library.lastIndexOf('.') + 1);
        if (className.startsWith(library + ".") && copy.endsWith(lastWord + ".")) {
          className = copy + className.substring(library.length() + 1);
          break;
        }
      }
      moved.add(new Note.FrameRule(rule.role(), className, rule.method(), rule.detail()));
    }
    return moved;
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
