package dev.revenant.agent.stack;

import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.net.URL;
import java.security.CodeSource;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Says once for each class on a stack which jar or folder it came from. */
final class CodeSources {
  private static final String JAR = ".jar";

  private final Journal journal;
  private final Set<String> told = ConcurrentHashMap.newKeySet();

  /** The program's own jar is no dependency, whatever else is packed into it. */
  private final String mainLocation = findMain();

  CodeSources(Journal journal) {
    this.journal = journal;
  }

  void tell(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == null
        || loader == CodeSources.class.getClassLoader()
        || type.isHidden()
        || !told.add(type.getName())) {
      return;
    }
    String file = fileOf(type);
    if (file.endsWith(JAR) && !mainLocation.contains("/" + file + "!")) {
      journal.note(new Note.CodeSource(type.getName(), file, versionOf(type, file)));
    } else if (!file.endsWith(JAR) && !file.isEmpty()) {
      journal.note(new Note.CodeSource(type.getName(), file + "/", ""));
    }
  }

  /** The last name in the location, which may be inside another jar. Traces get passed around. */
  private static String fileOf(Class<?> type) {
    CodeSource source;
    try {
      source = type.getProtectionDomain().getCodeSource();
    } catch (SecurityException refused) {
      return "";
    }
    URL location = source == null ? null : source.getLocation();
    String path = location == null || location.getPath() == null ? "" : location.getPath();
    int end = path.length();
    while (end > 0 && (path.charAt(end - 1) == '/' || path.charAt(end - 1) == '!')) {
      end--;
    }
    return path.substring(path.lastIndexOf('/', end - 1) + 1, end);
  }

  private static String versionOf(Class<?> type, String file) {
    for (int dash = file.indexOf('-'); dash >= 0; dash = file.indexOf('-', dash + 1)) {
      if (Character.isDigit(file.charAt(dash + 1))) {
        return file.substring(dash + 1, file.length() - JAR.length());
      }
    }
    String stated = type.getPackage().getImplementationVersion();
    return stated == null ? "" : stated;
  }

  private static String findMain() {
    String command = System.getProperty("sun.java.command", "");
    String classPath = System.getProperty("java.class.path", "");
    if (classPath.endsWith(JAR) && command.startsWith(classPath)) {
      return "/" + classPath.replace('\\', '/') + "!";
    }
    String main = command.split(" ", 2)[0];
    URL found = ClassLoader.getSystemResource(main.replace('.', '/') + ".class");
    return found == null ? "" : found.getPath();
  }
}
