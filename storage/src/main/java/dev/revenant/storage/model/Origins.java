package dev.revenant.storage.model;

import dev.revenant.agent.wire.Note;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the application's frames from those of libraries and the JDK. */
public final class Origins {
  private static final List<String> JDK = List.of("java.", "javax.", "jdk.", "sun.", "com.sun.");
  private static final Set<String> FOLDED_ROLES = Set.of("plumbing", "dispatch", "harness");

  private Origins() {}

  /**
   * A class from a folder is the application's whatever its package, as a library's own tests are.
   * Only a rule that names more than a package overrides that.
   */
  public static StackFrame.Origin of(
      String className,
      List<Note.FrameRule> roles,
      Note.@Nullable CodeSource source,
      boolean inLibraryPackage) {
    if (JDK.stream().anyMatch(className::startsWith)) {
      return StackFrame.Origin.JDK;
    }
    boolean fromFolder = source != null && source.file().endsWith("/");
    boolean folded =
        roles.stream()
            .filter(rule -> FOLDED_ROLES.contains(rule.role()))
            .anyMatch(rule -> !fromFolder || !rule.className().endsWith(".*"));
    return folded || (inLibraryPackage && !fromFolder)
        ? StackFrame.Origin.LIBRARY
        : StackFrame.Origin.APPLICATION;
  }
}
