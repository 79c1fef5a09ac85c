package dev.revenant.app.cli.suggest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.storage.db.ScratchFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** HotSpot's own list of the classes that each JVM under a command loads. It needs no agent. */
final class ClassLoadLog implements AutoCloseable {
  private static final String TOOL_OPTIONS = "JAVA_TOOL_OPTIONS";
  private static final String SOURCE = " source: ";

  private final ScratchFolder folder = ScratchFolder.create();
  private int jvms;

  ClassLoadLog() throws IOException {}

  void switchOn(Map<String, String> environment) {
    Path files = folder.path().resolve("%p.classes");
    String flag = "'-Xlog:class+load:file=\"" + files + "\":none:filecount=0'";
    environment.merge(TOOL_OPTIONS, flag, (users, ours) -> users + " " + ours);
  }

  /** The names by the address that they came from. The JDK's and generated ones are left out. */
  Map<String, Set<String>> classesBySource() throws IOException {
    Map<String, Set<String>> classes = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.path(), "*.classes")) {
      for (Path file : files) {
        jvms++;
        try (BufferedReader in =
            new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
          in.lines().forEach(line -> take(line, classes));
        }
      }
    }
    return classes;
  }

  /** How many logs have been read. */
  int jvms() {
    return jvms;
  }

  private static void take(String line, Map<String, Set<String>> classes) {
    int at = line.indexOf(SOURCE);
    String source = at < 0 ? "" : line.substring(at + SOURCE.length());
    if (source.startsWith("file:") || source.startsWith("jar:")) {
      classes.computeIfAbsent(source, unused -> new TreeSet<>()).add(line.substring(0, at));
    }
  }

  @Override
  public void close() {
    folder.close();
  }
}
