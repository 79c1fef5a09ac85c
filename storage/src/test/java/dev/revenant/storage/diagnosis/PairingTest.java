package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.pairing.BalanceTree;
import dev.revenant.storage.diagnosis.pairing.Decisions;
import dev.revenant.storage.diagnosis.pairing.Pair;
import dev.revenant.storage.diagnosis.pairing.Pairing;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.Jvm;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PairingTest {
  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNetty();
  private final Jvm jvm = recording.jvm;
  private final long buffer = jvm.birth(BUFFER, 64, at("Main.main:1"));

  @Test
  void blamesTheOwnerThatReleasedTwiceAndNotTheReleaseThatThrew() {
    jvm.retain(buffer, at("Cart.add:10", "Main.main:2"));
    jvm.release(buffer, at("Cart.add:12", "Main.main:2"));
    jvm.release(buffer, at("Cart.add:14", "Main.main:2"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:3"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(lines(diagnosis)).containsExactly(at("Cart.add:14", "Cart.add:12"));
    assertThat(diagnosis.suspects().get(0).reason())
        .isEqualTo("No retain matches this release: Cart.add takes 1 reference and releases 2.");
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.LIKELY);
    assertThat(pairs(diagnosis.pairing())).containsExactly("1-5", "2-3");
  }

  @Test
  void looksThroughHelpersThatSeveralOwnersShare() {
    jvm.retain(buffer, at("Refs.keep:5", "Cache.put:10", "Main.main:2"));
    jvm.retain(buffer, at("Refs.keep:5", "Log.lambda$write$0:20", "Main.main:3"));
    jvm.thread("worker").release(buffer, at("Refs.drop:9", "Audit.check:30"));
    jvm.release(buffer, at("Refs.drop:9", "Cache.evict:15"));
    jvm.release(buffer, at("Refs.drop:9", "Log$1.run:25"));
    jvm.thread("main").hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:4"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(lines(diagnosis)).first().isEqualTo(at("Audit.check:30")[0]);
    assertThat(pairs(diagnosis.pairing())).containsExactly("1-7", "2-5", "3-6");
  }

  @Test
  void saysThatItCannotTellAmongStrangers() {
    for (String stranger : List.of("Ant", "Bee", "Cat", "Dog")) {
      jvm.thread(stranger).retain(buffer, at(stranger + ".send:1"));
    }
    jvm.thread("main").release(buffer, at("Main.main:2"));
    for (String stranger : List.of("Eel", "Fox", "Gnu", "Hen")) {
      jvm.thread(stranger).release(buffer, at(stranger + ".take:1"));
    }
    jvm.thread("Owl").hit(HitKind.OVER_RELEASE, buffer, "release", at("Owl.take:1"));

    assertThat(recording.diagnoseHit().confidence()).isEqualTo(Confidence.CANNOT_TELL);
  }

  @Test
  void ranksAgainAroundTheUsersDecisions() {
    jvm.retain(buffer, at("Cart.add:10", "Main.main:2"));
    jvm.release(buffer, at("Cart.add:12", "Main.main:2"));
    jvm.release(buffer, at("Audit.check:30", "Main.main:3"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:4"));
    Evidence evidence = recording.firstHit();

    Diagnosis paired = Diagnosis.of(evidence, Decisions.NONE.pair(4, 2));
    Diagnosis unpaired = Diagnosis.of(evidence, Decisions.NONE.unpair(5));
    Diagnosis forgotten = Diagnosis.of(evidence, Decisions.NONE.pair(4, 2).forget(2));
    Diagnosis impossible = Diagnosis.of(evidence, Decisions.NONE.pair(3, 4).pair(1, 99));

    assertThat(paired.pairing().pairsOf(2))
        .extracting(Pair::basis)
        .containsExactly(Pair.Basis.BY_HAND);
    assertThat(paired.suspects().get(0).step().number()).isEqualTo(3);
    assertThat(unpaired.suspects().get(0).step().number()).isEqualTo(5);
    assertThat(pairs(unpaired.pairing())).containsExactly("1-4", "2-3");
    assertThat(forgotten.suspects().get(0).step().number()).isEqualTo(4);
    assertThat(impossible.suspects()).isEqualTo(forgotten.suspects());
  }

  @Test
  void splitsARetainOfSeveralReferences() {
    jvm.change(buffer, 1_000_000, at("Fan.out:10"));
    jvm.change(buffer, -999_999, at("Fan.done:20"));
    jvm.release(buffer, at("Fan.last:30"));
    jvm.release(buffer, at("Audit.check:30", "Main.main:3"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:4"));

    Pairing pairing = recording.diagnoseHit().pairing();

    assertThat(pairs(pairing)).containsExactly("1-6", "2-3", "2-4");
    assertThat(pairing.unpaired()).extracting(Step::number).containsExactly(5L);
  }

  @Test
  void pairsARetainedSlicesReferenceWithItsDeath() {
    String retain = "io.netty.buffer.Derived.init(Derived.java:1)";
    long first = jvm.retain(buffer, at(retain, "Ant.cut:1")).birth(BUFFER, 0, at("Ant.cut:1"));
    long second = jvm.retain(buffer, at(retain, "Bee.cut:1")).birth(BUFFER, 0, at("Bee.cut:1"));
    jvm.release(first, at("Bee.take:2"));
    jvm.with(event -> event.related = first).release(buffer, at("Bee.take:2"));
    jvm.release(second, at("Ant.take:2"));
    jvm.with(event -> event.related = second).release(buffer, at("Ant.take:2"));

    assertThat(pairs(recording.diagnoseLeak().pairing())).containsExactly("2-4", "3-5");
  }

  @Test
  void findsOneExtraReleaseAmongAHundredThousandEvents() {
    jvm.retain(buffer, at("Cache.put:1"));
    for (int round = 0; round < 25_000; round++) {
      String owner = "Owner" + round % 500;
      jvm.thread("t" + round % 7).retain(buffer, at("Refs.keep:5", owner + ".open:10"));
      jvm.thread("producer").retain(buffer, at("Producer.send:1"));
      if (round == 12_345) {
        jvm.release(buffer, at("Refs.drop:9", "Audit.check:30"));
      }
      jvm.thread("t" + round % 3).release(buffer, at("Refs.drop:9", owner + ".close:20"));
      jvm.thread("consumer").release(buffer, at("Consumer.take:1"));
    }
    jvm.release(buffer, at("Cache.evict:2"));
    jvm.thread("main").hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:2"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(lines(diagnosis)).first().isEqualTo(at("Audit.check:30")[0]);
    assertThat(diagnosis.pairing().pairs()).hasSize(50_002);
  }

  @Test
  void pairsEveryReferenceOnceAndForwardInAnyHistory() {
    Random random = new Random(7);
    int count = 1;
    for (int step = 0; step < 3_000; step++) {
      int by = Math.max(1 - count, random.nextInt(7) - 3);
      if (by != 0) {
        jvm.thread("t" + random.nextInt(4));
        jvm.change(buffer, by, at("C" + random.nextInt(40) + ".m" + random.nextInt(9) + ":1"));
        count += by;
      }
    }
    jvm.change(buffer, -count, at("Main.main:2"));

    Pairing pairing =
        Diagnosis.of(
                Evidence.ofLifetime(recording.store(), jvm.id(buffer), Scope.END).orElseThrow())
            .pairing();

    assertThat(pairing.unpaired()).extracting(Step::number).isEmpty();
    assertThat(pairing.pairs())
        .isNotEmpty()
        .allMatch(pair -> pair.taken().number() < pair.given().number())
        .allMatch(pair -> pair.taken().change() > 0 && pair.given().change() < 0)
        .allMatch(pair -> pairing.pairsOf(pair.taken().number()).size() <= pair.taken().change());
  }

  @Test
  void sumsTheBalanceTreeByMethod() {
    jvm.retain(buffer, at("Cart.add:10", "Main.main:2"));
    jvm.release(
        buffer, at("io.netty.util.Util.release(Util.java:1)", "Cart.add:12", "Main.main:2"));
    jvm.change(buffer, 2, at("Cache.put:5", "Main.main:3"));
    History history = recording.diagnoseLeak().history();

    BalanceTree main = BalanceTree.of(history, false).children(true).get(0);
    BalanceTree add = BalanceTree.of(history, true).children(true).get(0).children(false).get(0);

    assertThat(main.net()).isEqualTo(3);
    assertThat(main.children(false)).extracting(BalanceTree::net).containsExactly(0L, 2L);
    assertThat(main.children(true))
        .extracting(node -> node.frame().orElseThrow().method())
        .containsExactly("put");
    assertThat(add.steps()).extracting(Step::number).containsExactly(2L);
    assertThat(add.children(true)).extracting(BalanceTree::net).containsExactly(-1L);
  }

  private static List<String> lines(Diagnosis diagnosis) {
    return diagnosis.suspects().stream().map(Suspect::place).toList();
  }

  private static List<String> pairs(Pairing pairing) {
    return pairing.pairs().stream()
        .map(pair -> pair.taken().number() + "-" + pair.given().number())
        .toList();
  }
}
