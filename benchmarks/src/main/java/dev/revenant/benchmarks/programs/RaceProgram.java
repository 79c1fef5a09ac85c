package dev.revenant.benchmarks.programs;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One library's generated races, as one program. Each has a class, threads and places of its own,
 * and correct sharing around its bug. They run one after another.
 */
record RaceProgram(RaceLibrary library, List<RaceStyle> styles, long seed) {
  static final String CLASS = "Races";

  private static final Pattern CALL = Pattern.compile("(READ|TAKE|END)\\(([\\w.]+(?:\\(\\))?)\\)");

  /** Correct code, whose places compete with the bug's for the pauses. */
  private static final List<String> DECOYS =
      List.of(
          "TYPE a = MAKE;\nREAD(a)\nTAKE(a)\nEND(a)",
          "TYPE a = MAKE;\nworkers.submit(() -> { READ(a) return 0; }).get();\nEND(a)",
          "TYPE a = MAKE;\nworkers.submit(() -> { READ(a) return 0; }).get(1, DAYS);\nEND(a)",
          "TYPE a = MAKE;\nworkers.submit(() -> { READ(a)\nEND(a) return 0; }).get();");

  private static final String RACE =
      """
      static class Race%d extends Race {
        void correct() throws Exception {
          for (int i = 0; i < %d; i++) {
      %s
          }
          for (int i = 0; i < %d; i++) {
      %s
          }
        }

        void racy() throws Exception {
          TYPE x = MAKE;
      %s
        }
      }
      """;

  /** With -Djitter, each race is run once to count its calls, and again with random pauses. */
  private static final String PROGRAM =
      """
      %s
      import static java.util.concurrent.TimeUnit.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.concurrent.atomic.*;

      public class Races {
      %s

        abstract static class Race implements Runnable {
          final ExecutorService workers = Executors.newFixedThreadPool(2);
          final AtomicInteger calls = new AtomicInteger();
          final Set<Integer> pausedCalls = new HashSet<>();

          abstract void correct() throws Exception;
          abstract void racy() throws Exception;

          void jitter() {
            if (pausedCalls.contains(calls.getAndIncrement())) {
              for (long end = System.nanoTime() + 2_500_000_000L; System.nanoTime() < end; ) {
                try { Thread.sleep(50); } catch (InterruptedException descheduled) {}
              }
            }
          }

          public void run() {
            try {
              correct();
              racy();
            } catch (Exception lost) {
              System.out.println(getClass().getName() + ": " + lost);
            }
            workers.shutdown();
            try { workers.awaitTermination(1, MINUTES); } catch (InterruptedException never) {}
          }
        }

        public static void main(String[] arguments) throws Exception {
          Random random = new Random(1);
          ExecutorService jittered = Executors.newFixedThreadPool(10);
          List<Race> later = new ArrayList<>();
          for (int round = Integer.getInteger("rounds", 1); round > 0; round--) {
            for (String number : System.getProperty("races").split(",")) {
              var maker = Class.forName("Races$Race" + number).getDeclaredConstructor();
              Race race = (Race) maker.newInstance();
              race.run();
              for (int run = Integer.getInteger("jitter", 0); run > 0; run--) {
                Race again = (Race) maker.newInstance();
                random.ints(0, race.calls.get()).distinct().limit(3).forEach(again.pausedCalls::add);
                later.add(again);
              }
            }
          }
          later.forEach(jittered::execute);
          jittered.shutdown();
        }

      %s
      }
      """;

  static RaceProgram of(RaceLibrary library, int races, long seed) {
    List<RaceStyle> bugs = Stream.of(RaceStyle.values()).filter(it -> it.isBugIn(library)).toList();
    int first = new Random(seed).nextInt(bugs.size());
    List<RaceStyle> styles =
        IntStream.range(0, races).mapToObj(race -> bugs.get((first + race) % bugs.size())).toList();
    return new RaceProgram(library, styles, seed);
  }

  String source() {
    Random random = new Random(seed);
    StringBuilder races = new StringBuilder();
    for (int number = 0; number < styles.size(); number++) {
      String race =
          RACE.formatted(
              number,
              random.nextInt(1, 30),
              DECOYS.get(random.nextInt(DECOYS.size())),
              random.nextInt(1, 30),
              DECOYS.get(random.nextInt(DECOYS.size())),
              styles.get(number).code);
      races.append(
          CALL.matcher(race)
              .replaceAll(call -> Matcher.quoteReplacement(expand(call.group(1), call.group(2))))
              .replace("TYPE", library.type)
              .replace("MAKE", library.make)
              .replace("GAP", Integer.toString(random.nextInt(100, 300)))
              .replace("LIMIT", Integer.toString(random.nextInt(300, 2_000))));
    }
    return PROGRAM.formatted(library.header, library.setUp, races);
  }

  private String expand(String call, String object) {
    String code =
        switch (call) {
          case "READ" -> library.read;
          case "TAKE" -> library.take;
          default -> library.end;
        };
    return "jitter(); " + code.replace("@", object);
  }
}
