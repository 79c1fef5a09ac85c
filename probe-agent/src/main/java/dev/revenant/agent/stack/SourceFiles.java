package dev.revenant.agent.stack;

import java.util.HashMap;
import java.util.Map;

/** HotSpot drops the file's name from a frame that was running when its class was rewritten. */
final class SourceFiles {
  private final Map<String, String> byClass = new HashMap<>();

  /** The frame with the name seen earlier for its class or, after an attach, the usual one. */
  StackTraceElement restore(StackTraceElement frame) {
    String type = frame.getClassName();
    if (frame.getFileName() != null) {
      byClass.put(type, frame.getFileName());
    }
    if (frame.getFileName() != null || frame.getLineNumber() <= 0) {
      return frame;
    }
    String usual = type.substring(type.lastIndexOf('.') + 1).split("\\$", 2)[0] + ".java";
    return new StackTraceElement(
        frame.getClassLoaderName(),
        frame.getModuleName(),
        frame.getModuleVersion(),
        type,
        frame.getMethodName(),
        byClass.getOrDefault(type, usual),
        frame.getLineNumber());
  }
}
