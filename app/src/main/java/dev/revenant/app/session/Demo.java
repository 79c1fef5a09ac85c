package dev.revenant.app.session;

import dev.revenant.app.demo.Shop;
import dev.revenant.app.launch.Program;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bundled faulty server. */
public final class Demo {
  private Demo() {}

  /** The command that runs it in a JVM of its own, with its output sent to the listener. */
  public static Program program() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        List.of(
            java,
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            Shop.class.getName());
    // The class path is long, and would bury the main class wherever the command is shown.
    // Revenant's own locale is one in which those jars can be opened.
    Map<String, String> environment =
        Map.of("CLASSPATH", classPath(), "LC_ALL", System.getenv().getOrDefault("LC_ALL", ""));
    return new Program(command, Path.of(""), environment, false);
  }

  /** The same on a day when no request meets a bug, unless a hunt brings that about. */
  public static Program quietProgram() {
    Program usual = program();
    List<String> command = Stream.concat(usual.command().stream(), Stream.of("quiet")).toList();
    return new Program(command, usual.folder(), usual.environment(), false);
  }

  /** The jar or folder that holds its classes and its source. */
  public static Path sources() {
    return Installation.homeOf(Demo.class);
  }

  /** The jars of the Netty that it runs on. */
  public static List<Path> libraries() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> new File(entry).getName().startsWith("netty-"))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .toList();
  }

  private static String classPath() {
    return Stream.concat(Stream.of(sources()), libraries().stream())
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }
}
