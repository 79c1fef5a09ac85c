package dev.revenant.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The start of the log that {@code -XX:+LogVMOutput} made a JVM write. It may be cut off. */
public record JvmLog(long pid, long epochMillis, String text) {
  private static final int MOST_BYTES = 4 << 20;

  static JvmLog read(long pid, Path file) throws IOException {
    long time = Files.getLastModifiedTime(file).toMillis();
    try (InputStream in = Files.newInputStream(file)) {
      return new JvmLog(pid, time, new String(in.readNBytes(MOST_BYTES), UTF_8));
    } catch (IOException e) {
      // It is another user's, and still proves that there was a JVM.
      return new JvmLog(pid, time, "");
    }
  }

  /** The main class or jar, and the arguments. */
  public String command() {
    return find("<command>\\R(.*)");
  }

  public String javaVersion() {
    return find("\\Rjava\\.vm\\.specification\\.version=(.*)");
  }

  /** Why the JVM was not recorded, and the way out. */
  public String cause() {
    String failure = failure();
    if (failure.contains("AllowArchivingWithJavaAgent")) {
      return "it cannot write a class-data archive under an agent, and did not start. Record"
          + " without -XX:ArchiveClassesAtExit, -XX:+AutoCreateSharedArchive and"
          + " -XX:+RecordDynamicDumpInfo, and run -Xshare:dump with JAVA_TOOL_OPTIONS unset";
    }
    if (failure.contains("find agent library instrument")) {
      return "its Java has no java.instrument module, and did not start. Run the program on a full"
          + " JDK, or add java.instrument to jlink's --add-modules";
    }
    if (failure.contains("AOT cache")) {
      return "its AOT cache does not work under an agent, and it did not start. Record without"
          + " -XX:AOTMode=on";
    }
    if (!failure.isEmpty()) {
      return "it did not start: " + failure;
    }
    return javaVersion().matches("1\\..*|9|1[0-6]")
        ? "the agent needs Java 17 or later, and this is " + javaVersion()
        : "its agent never connected; its standard error may say why";
  }

  /** Such as {@code java -version}, and a JVM that has built an archive. */
  boolean hadNoProgram() {
    boolean launcherAlone = command().isEmpty() && text.contains("launcher=SUN_STANDARD");
    return failure().isEmpty()
        && (launcherAlone || find("<args>\\R(.*)").matches(".*(-Xshare:dump|AOTMode=create).*"));
  }

  private String failure() {
    return find("\\RError occurred during .*\\R(.*)");
  }

  private String find(String regex) {
    Matcher match = Pattern.compile(regex).matcher(text);
    return !match.find()
        ? ""
        : match
            .group(1)
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&quot;", "\"")
            .replace("&apos;", "'")
            .replace("&amp;", "&");
  }
}
