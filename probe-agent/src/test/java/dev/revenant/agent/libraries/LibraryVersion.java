package dev.revenant.agent.libraries;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.TestProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One release of a library with its dependencies, in a folder that {@link Fork#library} takes. */
record LibraryVersion(String name, Path folder) {
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>dev.revenant.versions</groupId>
        <artifactId>version</artifactId>
        <version>1</version>
        <dependencies>
          <dependency>
            <groupId>%s</groupId>
            <artifactId>%s</artifactId>
            <version>%s</version>
          </dependency>
        </dependencies>
      </project>
      """;

  /** Has Maven fetch it, unless an earlier run did. */
  static LibraryVersion of(String group, String artifact, String version) throws IOException {
    String name = artifact + "-" + version;
    Path folder = Path.of("target", "libraries", name).toAbsolutePath();
    if (!Files.exists(folder)) {
      Path scratch = scratch();
      Files.writeString(scratch.resolve("pom.xml"), POM.formatted(group, artifact, version));
      TestProcess.start(scratch, List.of("mvn", "-B", "-q", "dependency:copy-dependencies"))
          .exits(0);
      Files.move(scratch.resolve("target/dependency"), folder);
    }
    return new LibraryVersion(name, folder);
  }

  /**
   * Compiles a sample against this release, into its folder. The lines stay where they are.
   *
   * @param renamings pairs of a text in the source and what the release has in its place
   */
  void compile(Class<?> sample, Jdk jdk, String... renamings) throws IOException {
    Path original = Path.of("src/test/java", sample.getName().replace('.', '/') + ".java");
    String text = Files.readString(original);
    for (int i = 0; i < renamings.length; i += 2) {
      text = text.replace(renamings[i], renamings[i + 1]);
    }
    Path scratch = scratch();
    Path source = Files.writeString(scratch.resolve(original.getFileName()), text);
    List<String> classPath = new ArrayList<>(Fork.jars(name));
    classPath.add(System.getProperty("java.class.path"));
    List<String> javac = new ArrayList<>(List.of(jdk.tool("javac").toString(), "-proc:none"));
    javac.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    javac.addAll(List.of("-d", folder.resolve("classes").toString(), source.toString()));
    TestProcess.start(scratch, javac).exits(0);
  }

  private static Path scratch() throws IOException {
    Path runs = Files.createDirectories(Path.of("target", "runs").toAbsolutePath());
    return Files.createTempDirectory(runs, "version");
  }
}
