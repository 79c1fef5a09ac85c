package dev.revenant.storage.diagnosis.planted;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** The order in which a program calls its owners, and the threads on which it does. */
final class Schedule {
  private static final int THREADS = 4;

  private record Call(double time, String code, boolean isLent) {}

  private final List<Call> calls = new ArrayList<>();
  private final Random random;

  Schedule(Random random) {
    this.random = random;
  }

  /** One to three uses, of which one goes wrong if the owner has a bug. */
  void add(OwnerSource owner) {
    int uses = 1 + random.nextInt(3);
    int odd = random.nextInt(uses);
    double[] starts = random.doubles(uses).sorted().toArray();
    double[] latest = new double[owner.style.calls.size()];
    for (int use = 0; use < uses; use++) {
      double time = Math.max(starts[use], owner.style.overlaps() ? 0 : latest[latest.length - 1]);
      String key = Integer.toString(calls.size());
      for (int at = 0; at < latest.length; at++) {
        time = Math.max(time, latest[at]) + (at == 0 ? 1e-9 : pause());
        latest[at] = time;
        String code = owner.named(owner.style.calls.get(at));
        calls.add(new Call(time, code.replace("$", "" + (use == odd)).replace("#", key), at == 0));
      }
    }
  }

  /** Adds a call somewhere after the last one that is lent the buffer. */
  void addLate(String code) {
    double lent = calls.stream().filter(Call::isLent).mapToDouble(Call::time).max().orElseThrow();
    calls.add(new Call(lent + 1e-9 + 0.3 * random.nextDouble(), code, false));
  }

  /** A statement for each call, with some calls nested in others. */
  List<String> statements() {
    Deque<Call> rest =
        calls.stream()
            .sorted(Comparator.comparingDouble(Call::time))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<String> statements = new ArrayList<>();
    while (!rest.isEmpty()) {
      statements.add(next(rest, 0, Set.of(0)));
    }
    return statements;
  }

  /** A thread that waits for a nested call cannot take another, so the call stays where it is. */
  private String next(Deque<Call> rest, int current, Set<Integer> waiting) {
    int drawn = random.nextInt(THREADS);
    int thread = waiting.contains(drawn) ? current : drawn;
    String code = rest.remove().code();
    if (code.contains("NESTED")) {
      Set<Integer> busy = new HashSet<>(waiting);
      busy.add(thread);
      StringBuilder nested = new StringBuilder("() -> {\n");
      for (int more = 1 + random.nextInt(4); more > 0 && !rest.isEmpty(); more--) {
        nested.append(next(rest, thread, busy));
      }
      code = code.replace("NESTED", nested + "}");
    }
    return thread == current
        ? "try { " + code + "; } catch (RuntimeException e) { failures++; }\n"
        : "on(" + thread + ", () -> " + code + ");\n";
  }

  /** Most references are held briefly, and some for much of the run. */
  private double pause() {
    return 1e-9 + random.nextDouble() * (random.nextInt(3) == 0 ? 0.5 : 0.06);
  }
}
