package dev.revenant.app.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A {@code java} command without the flags that write or demand a class-data archive. Most of them
 * keep a JVM from starting under an agent, and the rest would archive the agent's work. The JVM's
 * own cure, {@code AllowArchivingWithJavaAgent}, leaves an archive that ordinary runs refuse.
 *
 * @param leftOut the flags that were taken from the command
 * @param onlyArchives whether the command runs no program, so that it needs no agent
 */
public record ArchiveFlags(List<String> command, List<String> leftOut, boolean onlyArchives) {
  private static final Pattern JAVA = Pattern.compile("(.*[/\\\\])?javaw?(\\.exe)?");
  private static final Pattern ONLY_ARCHIVES = Pattern.compile("-Xshare:dump|-XX:AOTMode=create");
  private static final Pattern UNFIT =
      Pattern.compile(
          "-XX:(ArchiveClassesAtExit=.+|\\+AutoCreateSharedArchive|\\+RecordDynamicDumpInfo"
              + "|AOTMode=(record|on)|AOTConfiguration=.+|AOTCacheOutput=.+)");
  private static final Pattern TAKES_A_VALUE =
      Pattern.compile(
          "-cp|-classpath|-p|--(class-path|(upgrade-)?module-path|(add|limit)-modules"
              + "|add-(reads|exports|opens)|patch-module|enable-native-access|source)");

  /** Any other command stays as it is, and so do the arguments of the JVM's program. */
  public static ArchiveFlags in(List<String> command) {
    int end = JAVA.matcher(command.get(0)).matches() ? endOfJvmFlags(command) : 1;
    List<String> flags = command.subList(1, end);
    if (flags.stream().anyMatch(ONLY_ARCHIVES.asMatchPredicate())) {
      return new ArchiveFlags(command, List.of(), true);
    }
    // The archive that a JVM makes for itself may not exist yet, and then it would complain.
    boolean ownArchive = flags.contains("-XX:+AutoCreateSharedArchive");
    Predicate<String> unfit =
        UNFIT
            .asMatchPredicate()
            .or(flag -> ownArchive && flag.startsWith("-XX:SharedArchiveFile="));
    List<String> rest = new ArrayList<>(command);
    rest.subList(1, end).removeIf(unfit);
    return new ArchiveFlags(rest, flags.stream().filter(unfit).toList(), false);
  }

  private static int endOfJvmFlags(List<String> command) {
    int end = 1;
    while (end < command.size()
        && command.get(end).startsWith("-")
        && !command.get(end).matches("-jar|-m|--module(=.*)?")) {
      end += TAKES_A_VALUE.matcher(command.get(end)).matches() ? 2 : 1;
    }
    return Math.min(end, command.size());
  }
}
