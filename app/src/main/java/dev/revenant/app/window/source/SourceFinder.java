package dev.revenant.app.window.source;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.StackFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the text of a frame's class. It reads the disk, so it runs in the background. */
final class SourceFinder {
  private static final String JAR = ".jar";
  private static final Pattern PACKAGE =
      Pattern.compile("^[ \\t]*(?:package|\\(ns)\\s+([\\p{L}\\p{N}_$.`]+)", Pattern.MULTILINE);

  private record ClassInJar(Path jar, String outermost) {}

  private final JarCaches caches;
  private final Map<Path, SourceIndex> indexes = new HashMap<>();
  private final Map<ClassInJar, Optional<SourceText>> decompiled = new HashMap<>();

  SourceFinder(JarCaches caches) {
    this.caches = caches;
  }

  /** Tries the roots, then the sources of the frame's jar, and then that jar's bytecode. */
  synchronized Optional<SourceText> find(List<Path> roots, StackFrame frame) {
    Optional<SourceText> own = search(roots, frame);
    if (own.isPresent() || frame.origin() == StackFrame.Origin.JDK) {
      return own;
    }
    List<Path> cached = cachedJars(frame);
    return search(cached.stream().flatMap(jar -> JarCaches.sourcesOf(jar).stream()).toList(), frame)
        .or(
            () ->
                Stream.concat(jarsInRoots(roots, frame), cached.stream())
                    .map(jar -> new ClassInJar(jar, Names.topLevel(frame.className())))
                    .flatMap(
                        type ->
                            decompiled
                                .computeIfAbsent(
                                    type, absent -> Decompilation.of(type.jar(), type.outermost()))
                                .stream())
                    .findFirst());
  }

  /** Looks in each root in turn for a file of that name in the class's package. */
  private Optional<SourceText> search(List<Path> roots, StackFrame frame) {
    String className = frame.className();
    String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    for (Path root : roots) {
      SourceIndex index = indexOf(root);
      for (SourceIndex.SourceFile place : index.named(frame.file())) {
        Optional<String> text = index.read(place).filter(read -> declares(read, packageName));
        if (text.isPresent()) {
          return Optional.of(
              new SourceText(
                  place.toString(),
                  place.entry().isEmpty() ? place.file() : null,
                  text.get(),
                  null));
        }
      }
    }
    return Optional.empty();
  }

  /** Only a name with the version will do, or the lines would be another release's. */
  private List<Path> cachedJars(StackFrame frame) {
    Note.CodeSource jar = frame.source();
    if (jar == null || !jar.file().endsWith(JAR) || jar.version().isEmpty()) {
      return List.of();
    }
    String stem = jar.file().substring(0, jar.file().length() - JAR.length());
    return caches.named(
        stem.endsWith(jar.version()) ? jar.file() : stem + "-" + jar.version() + JAR);
  }

  /** The agent does not name the program's own jar, which is one of those on its command line. */
  private Stream<Path> jarsInRoots(List<Path> roots, StackFrame frame) {
    Note.CodeSource jar = frame.source();
    return jar == null
        ? roots.stream().filter(Files::isRegularFile)
        : roots.stream().flatMap(root -> indexOf(root).jarsNamed(jar.file()));
  }

  private SourceIndex indexOf(Path root) {
    return indexes.computeIfAbsent(root, SourceIndex::new);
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
