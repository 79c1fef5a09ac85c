package dev.revenant.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program in the default package, whose first lines are comments of the form "key: words". */
record ProgramFile(Path path, Map<String, String> header) {
  private static final Path MOCKS = Path.of("benchmarks", "mocks");
  private static final Pattern KEY = Pattern.compile("// (\\w+):( .*|)");

  static List<ProgramFile> in(Path folder) throws IOException {
    List<ProgramFile> programs = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".java")).sorted().toList()) {
        programs.add(of(file, Files.readString(file)));
      }
    }
    return programs;
  }

  /** A comment with no key continues the one before, since the formatter wraps long ones. */
  static ProgramFile of(Path path, String text) {
    Map<String, String> header = new HashMap<>();
    String key = "";
    for (String line : text.lines().takeWhile(line -> line.startsWith("//")).toList()) {
      Matcher start = KEY.matcher(line);
      if (start.matches()) {
        key = start.group(1);
      }
      header.merge(key, start.matches() ? start.group(2) : line.substring(2), String::concat);
    }
    return new ProgramFile(path, header);
  }

  /** The named ones among the programs, or all of them where there is no name. */
  static List<ProgramFile> named(List<String> names, List<ProgramFile> programs) {
    List<String> known = programs.stream().map(ProgramFile::name).toList();
    if (!known.containsAll(names)) {
      throw new IllegalArgumentException("The programs are " + String.join(", ", known));
    }
    return programs.stream().filter(p -> names.isEmpty() || names.contains(p.name())).toList();
  }

  String name() {
    return path.getFileName().toString().replaceFirst("\\.java$", "");
  }

  String value(String key) {
    String value = header.getOrDefault(key, "").strip();
    if (value.isEmpty()) {
      throw new IllegalArgumentException(path + " has no '// " + key + ":' line");
    }
    return value;
  }

  List<String> jvmFlags() {
    return optionalWords("java");
  }

  /** Its own file, and those of the mocks that it shares with other programs. */
  List<Path> sources() {
    Stream<Path> mocks = optionalWords("mocks").stream().map(name -> MOCKS.resolve(name + ".java"));
    return Stream.concat(Stream.of(path), mocks).toList();
  }

  private List<String> optionalWords(String key) {
    return header.containsKey(key) ? List.of(value(key).split("\\s+")) : List.of();
  }

  MavenLibraries libraries(String key) {
    return MavenLibraries.of(List.of(value(key).split("[+\\s]+")));
  }
}
