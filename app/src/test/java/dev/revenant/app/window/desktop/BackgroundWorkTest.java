package dev.revenant.app.window.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class BackgroundWorkTest {
  private final Queue<Runnable> work = new ArrayDeque<>();
  private final Workers workers = new Workers(work::add, Runnable::run);
  private final List<String> shown = new ArrayList<>();

  private final LatestQuery query = new LatestQuery(workers, this::fail);

  @Test
  void queriesAskedMeanwhileGiveWayToTheLast() {
    List.of("first", "second", "third").forEach(answer -> query.run(() -> answer, shown::add));
    finishWork();
    assertThat(shown).containsExactly("first", "third");
    assertThat(query.busy().get()).isFalse();
  }

  @Test
  void anAnswerAboutSomethingElseIsNeverShown() {
    query.run(() -> "old", shown::add);
    query.forget();
    query.run(() -> "new", shown::add);
    finishWork();
    assertThat(shown).containsExactly("new");
  }

  @Test
  void aFailureIsToldAndTheNextQueryRuns() {
    query.<String>run(
        () -> {
          throw new UncheckedIOException(new IOException("disk full"));
        },
        shown::add);
    query.run(() -> "next", shown::add);
    finishWork();
    assertThat(shown).containsExactly("disk full", "next");
  }

  @Test
  void aCancelledJobEndsQuietly() {
    Job job = new Job(workers);
    job.start(
        "Exporting",
        progress -> {
          progress.report(0.5);
          return "done";
        },
        shown::add,
        this::fail);
    assertThat(job.idle().get()).isFalse();
    job.cancel();
    finishWork();
    assertThat(shown).isEmpty();
    assertThat(job.progress().get()).isEqualTo(0.5);
    assertThat(job.idle().get()).isTrue();
  }

  private void fail(Throwable failure) {
    shown.add(Workers.reason(failure));
  }

  private void finishWork() {
    while (!work.isEmpty()) {
      work.remove().run();
    }
  }

  @Test
  void anErrorEndsAJobAndIsToldWithItsType() {
    Job job = new Job(workers);
    List<String> reasons = new ArrayList<>();
    job.start(
        "export",
        progress -> {
          throw new NoClassDefFoundError("a/B");
        },
        result -> reasons.add("done"),
        failure -> reasons.add(Workers.reason(failure)));
    job.whenEnded(() -> reasons.add("quit"));

    work.remove().run();

    assertThat(job.idle().get()).isTrue();
    assertThat(reasons).containsExactly("java.lang.NoClassDefFoundError: a/B", "quit");
  }
}
