package dev.revenant.agent.profile;

import dev.revenant.agent.wire.Glob;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The types that are followed into fields and collections, and the classes that store them. */
public final class StoredTypes {
  /** Every object passes through these, so their stores would say nothing. */
  private static final Set<String> ROUTINE_ROLES = Set.of("plumbing", "dispatch", "base");

  private final List<ClassPattern> patterns = new ArrayList<>();
  private final List<String> routineClasses = new ArrayList<>();

  StoredTypes(List<Profile> profiles) {
    for (Profile profile : profiles) {
      patterns.addAll(profile.storedTypes);
      for (Note.FrameRule rule : profile.frameRules) {
        if (ROUTINE_ROLES.contains(rule.role()) && rule.method().equals("*")) {
          routineClasses.add(rule.className());
        }
      }
    }
  }

  /** False only if the text surely holds no such type's name. */
  public boolean mayBeNamedIn(String text) {
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).mayBeNamedIn(text)) {
        return true;
      }
    }
    return false;
  }

  public boolean includes(String className) {
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).matches(className)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the class's stores are worth a step. A stored type only wraps what it stores. */
  public boolean areFollowedIn(String className) {
    for (String routine : routineClasses) {
      if (Glob.matches(routine, className)) {
        return false;
      }
    }
    return !includes(className);
  }
}
