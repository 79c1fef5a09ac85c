package dev.revenant.agent.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where one run of a hunt holds threads. It is the file behind the {@code hunt} option, and passes
 * only between a command and an agent of one release.
 *
 * @param budgetMillis what all pauses of all the run's JVMs may add up to
 */
public record PausePlan(long budgetMillis, List<Trial> trials) {
  /** For the first run, which only watches. */
  public static final PausePlan NO_PAUSES = new PausePlan(0, List.of());

  /** The longest pause, which outlasts a deadline of two seconds. */
  public static final long LONG_MILLIS = 2_500;

  private static final String TAB = "\t";
  private static final int FIRST_CALLER = 4;

  /**
   * One place to hold a thread at.
   *
   * @param priority it waits its turn while a trial with a lower number holds a thread
   * @param skip how many arrivals pass before the first pause
   * @param millis what its pauses in one JVM may add up to, unless other trials leave time over
   * @param method the guarded method that is being called
   * @param callers frames that the stack must have in this order, each as {@link #caller} writes it
   */
  public record Trial(int priority, long skip, long millis, String method, List<String> callers) {}

  public static String caller(String className, String method, int line) {
    // Kotlin's names may hold nearly anything.
    return (className + "." + method).replace('\t', ' ').replace('\n', ' ') + ":" + line;
  }

  /** The file in which the JVMs of a run count what they have spent. */
  public static Path ledgerOf(Path plan) {
    return plan.resolveSibling(plan.getFileName() + ".spent");
  }

  public void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(Long.toString(budgetMillis)));
    for (Trial trial : trials) {
      String numbers = trial.priority + TAB + trial.skip + TAB + trial.millis;
      lines.add(numbers + TAB + trial.method + TAB + String.join(TAB, trial.callers));
    }
    Files.write(file, lines);
  }

  public static PausePlan read(Path file) throws IOException {
    try {
      List<String> lines = Files.readAllLines(file);
      List<Trial> trials = new ArrayList<>();
      for (String line : lines.subList(1, lines.size())) {
        List<String> fields = List.of(line.split(TAB, -1));
        trials.add(
            new Trial(
                Integer.parseInt(fields.get(0)),
                Long.parseLong(fields.get(1)),
                Long.parseLong(fields.get(2)),
                fields.get(3),
                fields.subList(FIRST_CALLER, fields.size())));
      }
      return new PausePlan(Long.parseLong(lines.get(0)), trials);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("hunt: " + file + " is not a plan that 'revenant hunt' wrote", e);
    }
  }
}
