package dev.revenant.storage.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CandidatesTest {
  private static final long MILLISECOND = 1_000_000;
  private static final String MAIN = "shop.Main.main(Main.java:5)";
  private static final String JOB = "shop.Job.lambda$run$0(Job.java:7)";

  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm();
  private final long buffer = jvm.birth("shop.Buffer", 8, MAIN);

  @Test
  void aBorrowersCallIsANearMissAndTheMakersOwnBeforeTheHandOffAreNothing() throws IOException {
    jvm.access(buffer, "writeInt", MAIN).handOff(buffer, AccessKind.TASK, "shop.Job", MAIN);
    jvm.thread("worker").access(buffer, "getInt", JOB);
    jvm.pause(30 * MILLISECOND).thread("main").release(buffer, MAIN);

    List<Candidate> found = candidates();
    assertThat(ranks(found)).containsExactly("getInt NEAR_MISS", "release LENT");
    assertThat(found.get(0).gapNanos() / MILLISECOND).isEqualTo(30);
    assertThat(found.get(0).place().writtenMethod()).isEqualTo("shop.Job.run");
  }

  @Test
  void aRetainIsANearMissAndWhatItProtectsIsNot() throws IOException {
    jvm.thread("worker").retain(buffer, JOB).access(buffer, "getInt", JOB).release(buffer, JOB);
    jvm.thread("main").release(buffer);

    assertThat(ranks(candidates()))
        .containsExactly("retain NEAR_MISS", "getInt FOREIGN", "release FOREIGN");
  }

  @Test
  void aReferenceThatWasHandedOverProtectsToo() throws IOException {
    jvm.retain(buffer).thread("worker").access(buffer, "getInt", JOB).release(buffer);
    jvm.thread("main").release(buffer);

    assertThat(ranks(candidates())).containsExactly("getInt FOREIGN");
  }

  @Test
  void anObjectThatNeverDiesStillCountsAndOneThatIsNotSharedDoesNot() throws IOException {
    long own = jvm.birth("shop.Buffer", 8, MAIN);
    jvm.access(own, "getLong", MAIN).release(own, MAIN);
    jvm.thread("worker").access(buffer, "getInt", JOB);

    assertThat(ranks(candidates())).containsExactly("getInt FOREIGN");
  }

  @Test
  void inALongLifeTheCallsNearItsEndAreChosen() throws IOException {
    for (int call = 0; call < 300; call++) {
      jvm.thread("worker").access(buffer, "getInt", JOB).pause(100 * MILLISECOND);
    }
    jvm.thread("main").release(buffer);

    Candidate found = candidates().get(0);
    assertThat(found.rank()).isEqualTo(Candidate.Rank.NEAR_MISS);
    assertThat(found.firstArrival()).isBetween(280L, 299L);
  }

  @Test
  void amongManyRoundsTheOneThatNobodyWaitedForIsChosen() throws IOException {
    for (int round = 0; round < 9; round++) {
      long lent = jvm.thread("main").birth("shop.Buffer", 8, MAIN);
      jvm.thread("worker").access(lent, "getInt", JOB);
      jvm.pause(round == 6 ? 100 * MILLISECOND : MILLISECOND).thread("main").release(lent);
    }

    assertThat(candidates()).map(Candidate::firstArrival).containsExactly(6L);
  }

  private List<Candidate> candidates() throws IOException {
    jvm.exit();
    try (Store store = Store.load(trace.writeTo(folder.resolve("t.zombies")), Progress.NONE)) {
      return Candidates.in(store, Scope.ALL, Progress.NONE);
    }
  }

  private static List<String> ranks(List<Candidate> candidates) {
    return candidates.stream().map(it -> it.place().method() + " " + it.rank()).toList();
  }
}
