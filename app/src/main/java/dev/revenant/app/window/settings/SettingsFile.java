package dev.revenant.app.window.settings;

import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The settings on disk: a UTF-8 properties file with a format number. A file that cannot be
 * understood is never overwritten.
 */
public final class SettingsFile {
  private static final String FORMAT_KEY = "format";
  private static final int FORMAT = 1;

  /** What came of reading the file. */
  public enum State {
    READ,
    /** The file now lies under another name, and a fresh one takes its place. */
    DAMAGED,
    /** A later release wrote the file. It stays as it is, and nothing is saved. */
    NEWER,
    UNREADABLE
  }

  /** The values, and the file that the state is about. */
  public record Contents(Map<String, String> values, State state, Path file) {}

  private final Path file;

  public SettingsFile(Path folder) {
    file = folder.resolve("window.properties");
  }

  /** Where the platform keeps an application's configuration. */
  public static Path platformFolder(String osName, Map<String, String> environment, Path home) {
    String chosen = environment.getOrDefault("REVENANT_CONFIG", "");
    if (!chosen.isBlank()) {
      return Path.of(chosen);
    }
    if (osName.startsWith("Mac")) {
      return home.resolve("Library/Application Support/Revenant");
    }
    boolean windows = osName.startsWith("Windows");
    String base = environment.getOrDefault(windows ? "APPDATA" : "XDG_CONFIG_HOME", "");
    Path fallback = home.resolve(windows ? "AppData/Roaming" : ".config");
    return (base.isBlank() ? fallback : Path.of(base)).resolve(windows ? "Revenant" : "revenant");
  }

  public synchronized Contents read() {
    try {
      Map<String, String> values = parse();
      String format = values.getOrDefault(FORMAT_KEY, "").strip();
      if (!format.matches("[1-9][0-9]{0,8}")) {
        return new Contents(Map.of(), State.DAMAGED, keepAside());
      }
      return Integer.parseInt(format) > FORMAT
          ? new Contents(Map.of(), State.NEWER, file)
          : new Contents(values, State.READ, file);
    } catch (NoSuchFileException e) {
      return new Contents(Map.of(), State.READ, file);
    } catch (IOException e) {
      return new Contents(Map.of(), State.UNREADABLE, file);
    }
  }

  /** Changes only the given keys, so that what another window saved meanwhile stays. */
  public synchronized void update(Map<String, String> changes) throws IOException {
    Contents current = read();
    if (current.state() == State.NEWER || current.state() == State.UNREADABLE) {
      return;
    }
    Properties properties = new Properties();
    properties.putAll(current.values());
    properties.putAll(changes);
    properties.setProperty(FORMAT_KEY, Integer.toString(FORMAT));
    Path folder =
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    // A temporary file is private to its owner, as remembered environment variables need.
    Path draft = Files.createTempFile(folder, "window", ".tmp");
    try {
      try (Writer out = Files.newBufferedWriter(draft)) {
        properties.store(out, "Revenant window settings");
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The file's values, or none if it is not a properties file. */
  private Map<String, String> parse() throws IOException {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Files.readString(file).replaceFirst("^\uFEFF", "")));
    } catch (CharacterCodingException | IllegalArgumentException e) {
      return Map.of();
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(key -> key, properties::getProperty));
  }

  private Path keepAside() throws IOException {
    for (int copy = 1; ; copy++) {
      Path aside = file.resolveSibling(file.getFileName() + ".damaged-" + copy);
      if (!Files.exists(aside)) {
        return Files.move(file, aside);
      }
    }
  }
}
