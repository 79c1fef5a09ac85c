package dev.revenant.storage.failure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.storage.diagnosis.Findings;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.recording.ProcessInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Diagnoses some findings of a JVM that is still running. Its agent gives the trace, its process
 * id, a suppressions file or nothing, and then names such as {@code hit:3} and {@code leak:17}.
 *
 * <p>The answer has a NUL before and after each text, which sets it apart from anything that the
 * JVM prints. A suppressed finding's text is empty. With status 2, the answer is the reason.
 */
public final class FailureTexts {
  private static final int FIRST_NAME = 3;

  private final Store store;
  private final Report report;
  private final int process;

  private FailureTexts(Store store, long pid, Suppressions suppressions) throws IOException {
    this.store = store;
    report = Report.of(store, suppressions);
    // The last, since process ids are reused.
    process =
        store.processes(Scope.ALL).stream()
            .filter(jvm -> jvm.pid() == pid)
            .mapToInt(ProcessInfo::number)
            .max()
            .orElseThrow(() -> new IOException("this JVM is not in the trace"));
  }

  public static void main(String[] arguments) {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    try (Store store = Store.load(Path.of(arguments[0]), Progress.NONE)) {
      Suppressions suppressions =
          arguments[2].isEmpty() ? Suppressions.NONE : Suppressions.read(Path.of(arguments[2]));
      FailureTexts texts = new FailureTexts(store, Long.parseLong(arguments[1]), suppressions);
      StringBuilder answer = new StringBuilder("\0");
      for (String name : List.of(arguments).subList(FIRST_NAME, arguments.length)) {
        answer.append(texts.of(name).strip()).append('\0');
      }
      out.print(answer);
    } catch (IOException | IllegalArgumentException e) {
      out.println(e.getMessage());
      System.exit(2);
    }
  }

  private String of(String name) throws IOException {
    String number = name.substring(name.indexOf(':') + 1);
    return name.startsWith("hit:")
        ? ofHit(new HitId(process, Integer.parseInt(number)))
        : ofLeak(new LifetimeId(process, Long.parseLong(number)));
  }

  /** Of this zombie alone: others with the same cause belong to other tests. */
  private String ofHit(HitId id) throws IOException {
    if (store.hits(Scope.ALL).stream().noneMatch(hit -> hit.id().equals(id))) {
      throw new IOException("the hit is not in the trace");
    }
    Optional<Zombie> reported =
        report.hitGroups().stream()
            .flatMap(group -> group.zombies().stream())
            .filter(zombie -> zombie.hits().stream().anyMatch(hit -> hit.id().equals(id)))
            .findFirst();
    return reported.isEmpty() ? "" : report.textOf(new HitGroup(List.of(reported.get())));
  }

  /** Of the leak that begins with this object, so without those of earlier tests. */
  private String ofLeak(LifetimeId id) throws IOException {
    Lifetime first =
        store
            .lifetime(id, Scope.END)
            .orElseThrow(() -> new IOException("the leaked object is not in the trace"));
    Optional<Leak> reported =
        new Findings(store)
            .leaks(Scope.ALL.inProcess(process).between(first.born(), Scope.END)).stream()
                .filter(leak -> leak.cohort().sample().equals(id) && isReported(leak))
                .findFirst();
    return reported.isEmpty() ? "" : report.textOf(reported.get());
  }

  private boolean isReported(Leak leak) {
    return report.leaks().stream()
        .anyMatch(
            other ->
                other.certain()
                    && other.cohort().className().equals(leak.cohort().className())
                    && other.cohort().birthStack().equals(leak.cohort().birthStack()));
  }
}
