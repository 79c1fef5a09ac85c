package dev.revenant.app.launch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds a command's file as a shell would. Java ignores the child's PATH, and misses mvn.cmd. */
public final class Executable {
  private Executable() {}

  public static Path find(String name, Path folder, Map<String, String> environment)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      throw cannotRun(name, "there is no folder " + folder);
    }
    boolean isPath = name.contains("/") || name.contains(File.separator);
    String searched = isPath ? "" : environment.getOrDefault("PATH", "/usr/bin:/bin");
    String reason = isPath ? "there is no such file" : "it is not on the PATH";
    for (String place : searched.split(File.pathSeparator, -1)) {
      for (String extension : extensions(environment)) {
        Path file = folder.resolve(place.replace("\"", "")).resolve(name + extension);
        if (Files.isRegularFile(file) && Files.isExecutable(file)) {
          return file;
        }
        if (Files.exists(file)) {
          reason = "it is not an executable file";
        }
      }
    }
    throw cannotRun(name, reason);
  }

  private static List<String> extensions(Map<String, String> environment) {
    List<String> extensions = new ArrayList<>();
    if (File.separatorChar == '\\') {
      extensions.addAll(List.of(environment.getOrDefault("PATHEXT", ".EXE").split(";", -1)));
    }
    extensions.add("");
    return extensions;
  }

  public static IOException cannotRun(String name, String reason) {
    return new IOException("cannot run " + name + ": " + reason);
  }
}
