package dev.revenant.app.window.source;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the file that declares a class. It reads the disk, so it runs in the background. */
final class SourceFinder {
  private static final Pattern PACKAGE =
      Pattern.compile("^[ \\t]*(?:package|\\(ns)\\s+([\\p{L}\\p{N}_$.`]+)", Pattern.MULTILINE);

  /** A source file, and where it was found. */
  record Found(String origin, String text) {}

  private final Map<Path, SourceIndex> indexes = new HashMap<>();

  /** Looks in each root in turn for a file of that name in the class's package. */
  synchronized Optional<Found> find(List<Path> roots, String className, String fileName) {
    String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    for (Path root : roots) {
      SourceIndex index = indexes.computeIfAbsent(root, SourceIndex::new);
      for (SourceIndex.SourceFile place : index.named(fileName)) {
        Optional<String> text = index.read(place).filter(read -> declares(read, packageName));
        if (text.isPresent()) {
          return Optional.of(new Found(place.toString(), text.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** Kotlin and Scala files need not lie in their package's folder, so the text decides. */
  private static boolean declares(String text, String packageName) {
    Matcher declaration = PACKAGE.matcher(text);
    StringJoiner chained = new StringJoiner(".");
    while (declaration.find()) {
      String declared = declaration.group(1).replace("`", "");
      if (declared.equals(packageName) || chained.add(declared).toString().equals(packageName)) {
        return true;
      }
    }
    return packageName.isEmpty() && chained.length() == 0;
  }
}
