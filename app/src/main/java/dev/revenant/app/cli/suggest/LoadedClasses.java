package dev.revenant.app.cli.suggest;

import dev.revenant.agent.profile.survey.Survey;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the files of the classes that a program loaded into a survey. */
final class LoadedClasses {
  private final Survey survey;
  private final Map<String, String> origins = new HashMap<>();
  private final Set<String> unread = new TreeSet<>();

  LoadedClasses(Survey survey) {
    this.survey = survey;
  }

  void read(String source, Set<String> names) {
    try {
      Path place = Path.of(URI.create(source.replace(" ", "%20")));
      if (Files.isDirectory(place)) {
        read(place, place, names);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(place)) {
          read(place, jar.getPath("/"), names);
        }
      }
    } catch (IOException | RuntimeException goneOrNestedOrSourceFile) {
      unread.add(source);
    }
  }

  int count() {
    return origins.size();
  }

  /** The name of the class's jar or folder. */
  String originOf(String className) {
    return origins.getOrDefault(className, "");
  }

  /** The addresses from which some classes could not be read. */
  Set<String> unread() {
    return unread;
  }

  private void read(Path place, Path root, Set<String> names) throws IOException {
    for (String name : names) {
      Path file = root.resolve(name.replace('.', '/') + ".class");
      // A generated class has no file, though it names the jar of the class that made it.
      if (!origins.containsKey(name) && Files.isRegularFile(file)) {
        if (survey.add(Files.readAllBytes(file))) {
          origins.put(name, String.valueOf(place.getFileName()));
        } else {
          unread.add(place.toString());
        }
      }
    }
  }
}
