package dev.revenant.app.window.source;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The text that was found for a class.
 *
 * @param origin where it was found, in words
 * @param file the file that holds it, unless it came out of an archive or a decompiler
 * @param originalLines for decompiled text, by each line of the lost source, the line that stands
 *     for it
 */
record SourceText(
    String origin,
    @Nullable Path file,
    String text,
    @Nullable NavigableMap<Integer, Integer> originalLines) {
  boolean isDecompiled() {
    return originalLines != null;
  }

  /** The line of this text that a frame's line is, or 0 if it has none. */
  int lineOf(int frameLine) {
    return originalLines == null
        ? Math.max(0, frameLine)
        : originalLines.getOrDefault(frameLine, 0);
  }

  /** Where to look for a line that the decompiler did not keep. */
  int nearestTo(int frameLine) {
    Map.Entry<Integer, Integer> before =
        originalLines == null ? null : originalLines.floorEntry(frameLine);
    return before == null ? lineOf(frameLine) : before.getValue();
  }

  /** Gives each line of this text the number that a stack would have for it, or 0. */
  IntUnaryOperator numbering(int frameLine) {
    if (originalLines == null) {
      return line -> line;
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    originalLines.forEach((original, line) -> numbers.putIfAbsent(line, original));
    numbers.put(lineOf(frameLine), frameLine);
    return line -> numbers.getOrDefault(line, 0);
  }
}
