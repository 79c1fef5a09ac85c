package dev.revenant.benchmarks.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What a program runs against.
 *
 * @param coordinates each is group:artifact:version, with a classifier if need be
 */
record MavenLibraries(List<String> coordinates, boolean jdk25) {
  private static final Path CACHE = Path.of("benchmarks", "target", "libraries");
  private static final String JDK_25 = "jdk25";
  private static final List<String> TAGS =
      List.of("groupId", "artifactId", "version", "classifier");

  static MavenLibraries of(List<String> words) {
    return new MavenLibraries(
        words.stream().filter(word -> !word.equals(JDK_25)).toList(), words.contains(JDK_25));
  }

  /** Resolves those that are not cached, as the modules of one build, so that Maven starts once. */
  static void resolve(List<MavenLibraries> all) throws IOException, InterruptedException {
    StringBuilder modules = new StringBuilder();
    for (MavenLibraries libraries : all.stream().distinct().toList()) {
      Path answer = libraries.answer();
      if (!Files.exists(answer)) {
        writePom(CACHE.resolve(libraries.id()), libraries.dependencies());
        modules.append(element("module", libraries.id()));
      }
    }
    if (modules.isEmpty()) {
      return;
    }
    writePom(CACHE, element("modules", modules));
    ProcessBuilder maven =
        new ProcessBuilder(
            "mvn", "-B", "-q", "-fae", "dependency:build-classpath", "-Dmdep.outputFile=classpath");
    maven.environment().putIfAbsent("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    if (maven.directory(CACHE.toFile()).inheritIO().start().waitFor() != 0) {
      throw new IOException("Maven could not resolve the libraries");
    }
  }

  String classPath() throws IOException {
    return Files.readString(answer()).strip();
  }

  String jdkTool(String name) throws IOException {
    Path current = Path.of(System.getProperty("java.home"));
    return (jdk25 ? jdk25Home(current) : current).resolve("bin").resolve(name).toString();
  }

  private static Path jdk25Home(Path current) throws IOException {
    String named = System.getenv("JAVA25_HOME");
    if (named != null) {
      return Path.of(named);
    }
    try (Stream<Path> beside = Files.list(current.resolve("..").normalize())) {
      return beside
          .filter(home -> home.getFileName().toString().matches("(.*[^.\\d])?25(\\D.*)?"))
          .findFirst()
          .orElseThrow(() -> new IOException("No JDK 25 beside " + current + ": set JAVA25_HOME"));
    }
  }

  private String id() {
    return UUID.nameUUIDFromBytes(toString().getBytes(UTF_8)).toString();
  }

  private Path answer() {
    return CACHE.resolve(id()).resolve("classpath");
  }

  private String dependencies() {
    StringBuilder dependencies = new StringBuilder();
    for (String coordinate : coordinates) {
      String[] parts = coordinate.split(":", TAGS.size());
      StringBuilder dependency = new StringBuilder();
      for (int i = 0; i < parts.length; i++) {
        dependency.append(element(TAGS.get(i), parts[i]));
      }
      dependencies.append(element("dependency", dependency));
    }
    return element("dependencies", dependencies);
  }

  private static void writePom(Path folder, String content) throws IOException {
    Files.writeString(
        Files.createDirectories(folder).resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>dev.revenant.programs</groupId>
          <artifactId>%s</artifactId>
          <version>1</version>
          <packaging>pom</packaging>
          %s
        </project>
        """
            .formatted(folder.getFileName(), content));
  }

  private static String element(String tag, CharSequence content) {
    return "<" + tag + ">" + content + "</" + tag + ">";
  }
}
