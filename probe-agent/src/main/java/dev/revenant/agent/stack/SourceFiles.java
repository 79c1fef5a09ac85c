package dev.revenant.agent.stack;

import dev.revenant.agent.reflect.Slot;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * HotSpot drops the file's name from a frame that was running when its class was rewritten, and
 * prints "Unknown Source" for as long as that call lasts. This puts the name back.
 */
public final class SourceFiles {
  private final long className = Slot.offsetIn(StackTraceElement.class, "declaringClass");
  private final long fileName = Slot.offsetIn(StackTraceElement.class, "fileName");
  private final Map<String, String> byClass = new ConcurrentHashMap<>();

  /** Call it before the JVM takes a loaded class's new version. */
  public void rewriting(String type, String file) {
    byClass.put(type, file);
  }

  public void restore(StackTraceElement frame) {
    if (className == Slot.NONE || fileName == Slot.NONE || Slot.get(frame, fileName) != null) {
      return;
    }
    String file = Slot.get(frame, className) instanceof String type ? byClass.get(type) : null;
    if (file != null) {
      Slot.put(frame, fileName, file);
    }
  }
}
