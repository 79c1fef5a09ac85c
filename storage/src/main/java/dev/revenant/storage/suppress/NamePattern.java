package dev.revenant.storage.suppress;

import dev.revenant.agent.wire.Glob;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.StackFrame;
import java.util.stream.Stream;

/** A {@link Glob} for a class or a frame. */
record NamePattern(String pattern) {
  private boolean matches(String text) {
    return Glob.matches(pattern, text);
  }

  /** Whether it matches the class's name in any form that a report shows. */
  boolean matchesClass(String className) {
    return formsOf(className).anyMatch(this::matches);
  }

  /** Whether it matches the frame's class, its class and method, or all of it. */
  boolean matchesFrame(StackFrame frame) {
    String call = frame.toString().substring(frame.className().length());
    return formsOf(frame.className())
        .anyMatch(
            type -> matches(type) || matches(type + "." + frame.method()) || matches(type + call));
  }

  private static Stream<String> formsOf(String className) {
    String withoutPackage = className.substring(className.lastIndexOf('.') + 1);
    return Stream.of(className, withoutPackage, Names.simple(className));
  }
}
