package dev.revenant.app.window.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The source files and jars under a root, by name. A name from a trace is only ever looked up here
 * and never becomes part of a path, so it cannot lead anywhere else.
 */
final class SourceIndex {
  private static final Pattern SOURCE = Pattern.compile(".+\\.(java|kt|kts|scala|groovy|clj)");
  private static final int MOST_ENTRIES_IN_A_ROOT = 200_000;
  private static final int LARGEST_FILE = 4 << 20;

  /** A file, or an entry of an archive. */
  record SourceFile(Path file, String entry) {
    @Override
    public String toString() {
      return entry.isEmpty() ? file.toString() : file + "!/" + entry;
    }
  }

  private final Path root;
  private final Map<String, List<SourceFile>> byName = new HashMap<>();

  private final List<Path> jars = new ArrayList<>();

  /** Reads a folder or an archive. One that is missing or unreadable has no files. */
  SourceIndex(Path root) {
    this.root = realPath(root).orElse(root);
    if (Files.isDirectory(this.root)) {
      walk();
    } else {
      jars.add(this.root);
      addArchive(this.root);
    }
  }

  List<SourceFile> named(String fileName) {
    return byName.getOrDefault(fileName, List.of());
  }

  Stream<Path> jarsNamed(String jarName) {
    return jars.stream()
        .filter(jar -> String.valueOf(jar.getFileName()).equals(jarName))
        .flatMap(jar -> confined(jar).stream());
  }

  /** The text, unless the file is too large, is gone, or is a link that leaves the root. */
  Optional<String> read(SourceFile place) {
    Optional<Path> file = confined(place.file());
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try {
      if (place.entry().isEmpty()) {
        return decode(Files.newInputStream(file.get()));
      }
      try (ZipFile archive = new ZipFile(file.get().toFile())) {
        ZipEntry entry = archive.getEntry(place.entry());
        return entry == null ? Optional.empty() : decode(archive.getInputStream(entry));
      }
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Breadth first, so that a huge root such as a home folder still gives its nearest files. */
  private void walk() {
    Deque<Path> folders = new ArrayDeque<>(List.of(root));
    int entries = 0;
    while (!folders.isEmpty() && entries < MOST_ENTRIES_IN_A_ROOT) {
      for (Path path : list(folders.remove())) {
        entries++;
        String name = String.valueOf(path.getFileName());
        if (SOURCE.matcher(name).matches()) {
          add(name, new SourceFile(path, ""));
        } else if (name.endsWith("-sources.jar")) {
          addArchive(path);
        } else if (name.endsWith(".jar")) {
          jars.add(path);
        } else if (!name.startsWith(".")
            && !name.equals("node_modules")
            && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(path);
        }
      }
    }
  }

  private void addArchive(Path path) {
    if (confined(path).isEmpty()) {
      return;
    }
    try (ZipFile archive = new ZipFile(path.toFile())) {
      archive.stream()
          .map(ZipEntry::getName)
          .filter(entry -> SOURCE.matcher(entry).matches())
          .forEach(
              entry ->
                  add(entry.substring(entry.lastIndexOf('/') + 1), new SourceFile(path, entry)));
    } catch (IOException | IllegalArgumentException ignored) {
      // A broken archive has no sources, and the other roots may.
    }
  }

  private void add(String name, SourceFile place) {
    byName.computeIfAbsent(name, absent -> new ArrayList<>()).add(place);
  }

  private Optional<Path> confined(Path path) {
    return realPath(path).filter(real -> real.startsWith(root) && Files.isRegularFile(real));
  }

  private static Optional<Path> realPath(Path path) {
    try {
      return Optional.of(path.toRealPath());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private static Optional<String> decode(InputStream stream) throws IOException {
    try (stream) {
      byte[] bytes = stream.readNBytes(LARGEST_FILE + 1);
      return bytes.length > LARGEST_FILE
          ? Optional.empty()
          : Optional.of(new String(bytes, UTF_8).replaceFirst("^\uFEFF", ""));
    }
  }
}
