package dev.revenant.app.window.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.app.window.settings.Settings;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The jars that Maven and Gradle have downloaded, by name. A trace knows a jar's name but not its
 * group, so the caches are walked once. Nothing is ever downloaded.
 */
final class JarCaches {
  private static final int DEEPEST = 16;
  private static final Pattern LOCAL_REPOSITORY =
      Pattern.compile("<localRepository>\\s*([^<]*?)\\s*</localRepository>");

  private final Path home;
  private final Map<String, String> environment;
  private @Nullable Map<String, List<Path>> byName;

  JarCaches(Path home, Map<String, String> environment) {
    this.home = home;
    this.environment = environment;
  }

  static JarCaches ofUser() {
    return new JarCaches(Path.of(System.getProperty("user.home")), System.getenv());
  }

  List<Path> named(String jarName) {
    if (byName == null) {
      Map<String, List<Path>> jars = new HashMap<>();
      Stream.of(mavenRepository(), gradleCache()).forEach(cache -> walk(cache, jars));
      byName = jars;
    }
    return byName.getOrDefault(jarName, List.of());
  }

  /**
   * Maven keeps a jar's sources beside it, and Gradle in a folder beside its folder. They are
   * looked for each time, since an IDE may have fetched them meanwhile.
   */
  static List<Path> sourcesOf(Path jar) {
    String name = String.valueOf(jar.getFileName()).replaceFirst("\\.jar$", "-sources.jar");
    if (Files.isRegularFile(jar.resolveSibling(name))) {
      return List.of(jar.resolveSibling(name));
    }
    return SourceIndex.list(jar.resolve("../..").normalize()).stream()
        .map(folder -> folder.resolve(name))
        .filter(Files::isRegularFile)
        .toList();
  }

  private Path mavenRepository() {
    Path usual = home.resolve(".m2/repository");
    try {
      String settings = new String(Files.readAllBytes(home.resolve(".m2/settings.xml")), UTF_8);
      Matcher moved = LOCAL_REPOSITORY.matcher(settings.replaceAll("(?s)<!--.*?-->", ""));
      return moved.find()
          ? Settings.path(moved.group(1).replace("${user.home}", home.toString()))
              .filter(Files::isDirectory)
              .orElse(usual)
          : usual;
    } catch (IOException noSettings) {
      return usual;
    }
  }

  private Path gradleCache() {
    return Settings.path(environment.getOrDefault("GRADLE_USER_HOME", ""))
        .orElse(home.resolve(".gradle"))
        .resolve("caches/modules-2/files-2.1");
  }

  private static void walk(Path cache, Map<String, List<Path>> jars) {
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = String.valueOf(file.getFileName());
            if (name.endsWith(".jar")) {
              jars.computeIfAbsent(name, absent -> new ArrayList<>()).add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(cache, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, visitor);
    } catch (IOException ignored) {
      // What was found until then still serves.
    }
  }
}
