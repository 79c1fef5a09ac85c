package dev.revenant.storage.source;

import dev.revenant.storage.model.StackFrame;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The source files of a repository. A frame is matched by its file's name and declared package. */
public final class Repository {
  private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|scala|groovy)");
  private static final Pattern PACKAGE =
      Pattern.compile("^\\uFEFF?[ \\t]*package\\s+([^\\s;{]+)", Pattern.MULTILINE);
  private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build", "node_modules");
  private static final List<String> BUILD_FILES =
      List.of("pom.xml", "build.gradle", "build.gradle.kts", "build.sbt", "package.json");

  private final Path root;
  private final Map<String, List<Path>> filesByName = new HashMap<>();
  private final Map<Path, Optional<String>> packages = new HashMap<>();

  private Repository(Path root) {
    this.root = root;
  }

  /** The Git repository that the folder is in, or else the folder itself. */
  public static Repository around(Path folder) throws IOException {
    Path start = folder.toRealPath();
    Repository repository =
        new Repository(
            Stream.iterate(start, Objects::nonNull, Path::getParent)
                .filter(above -> Files.exists(above.resolve(".git")))
                .findFirst()
                .orElse(start));
    Files.walkFileTree(repository.root, repository.new Indexer());
    return repository;
  }

  /** Like {@code shop/Cart.java}: all that the frame itself says. */
  public static String packagePathOf(StackFrame frame) {
    String folder = packageOf(frame).replace('.', '/');
    String file = frame.file().isEmpty() ? "Unknown Source" : frame.file();
    return (folder + "/" + file).replaceFirst("^/+", "");
  }

  /**
   * The path of the frame's source from the root, with forward slashes.
   *
   * @param workingFolder that of the frame's JVM, which decides between modules with the same class
   */
  public Optional<String> pathOf(StackFrame frame, String workingFolder) {
    return filesByName.getOrDefault(frame.file(), List.of()).stream()
        .filter(
            file ->
                packages
                    .computeIfAbsent(file, Repository::declaredIn)
                    .equals(Optional.of(packageOf(frame))))
        .min(
            Comparator.comparing(
                    (Path file) -> !file.toString().startsWith(workingFolder + File.separator))
                .thenComparing(Comparator.naturalOrder()))
        .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'));
  }

  private static String packageOf(StackFrame frame) {
    return frame.className().substring(0, Math.max(0, frame.className().lastIndexOf('.')));
  }

  private static Optional<String> declaredIn(Path file) {
    try {
      Matcher declaration =
          PACKAGE.matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
      return Optional.of(declaration.find() ? declaration.group(1) : "");
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private final class Indexer extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      String name = String.valueOf(folder.getFileName());
      boolean isOutput =
          OUTPUT_FOLDERS.contains(name)
              && BUILD_FILES.stream().anyMatch(file -> Files.exists(folder.resolveSibling(file)));
      return (isOutput || name.startsWith(".")) && !folder.equals(root)
          ? FileVisitResult.SKIP_SUBTREE
          : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = String.valueOf(file.getFileName());
      if (attributes.isRegularFile() && SOURCE.matcher(name).matches()) {
        filesByName.computeIfAbsent(name, unused -> new ArrayList<>()).add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
      return FileVisitResult.CONTINUE;
    }
  }
}
