package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Mistake;
import dev.revenant.storage.diagnosis.evidence.Relation;
import dev.revenant.storage.diagnosis.explain.Explanation;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.trace.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplanationTest {
  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNetty();
  private final Jvm jvm = recording.jvm;

  @Test
  void wordsAClosedObjectAndBlamesTheHelperThatClosedIt() {
    long db =
        jvm.profile("rocksdb", "org.rocksdb.").birth("org.rocksdb.RocksDB", 0, at("Main.main:1"));
    jvm.release(db, at("Health.ping:7", "Main.main:2"));
    jvm.hit(HitKind.USE_AFTER_RELEASE, db, "get", at("Main.main:3"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(explanation(diagnosis).summary())
        .isEqualTo(
            "The RocksDB was closed at Health.ping(Health.java:7), and then get() was called at"
                + " Main.main(Main.java:3).");
    assertThat(diagnosis.suspects().get(0).reason())
        .isEqualTo("It closes an object that is still needed.");
  }

  @ParameterizedTest
  @CsvSource({"USE_AFTER_RELEASE,USED_AFTER_RETURN", "OVER_RELEASE,RETURNED_TWICE"})
  void wordsAPooledObject(HitKind kind, Mistake shape) {
    long parser = jvm.profile("commons-pool2").birth("shop.Parser", 0, at("Main.main:1"));
    jvm.release(parser, at("Main.main:2"));
    jvm.hit(kind, parser, "call", at("Main.main:3"));

    Explanation explanation = explanation(recording.diagnoseHit());

    assertThat(explanation.mistake()).isEqualTo(shape);
    assertThat(explanation.summary()).contains("returned to its pool").doesNotContain("release");
  }

  @Test
  void blamesTheCallerOfTheUsersOwnTypeAndNotItsMethods() {
    long journal =
        jvm.profile("track").birth("shop.Journal", 0, at("Journal.<init>:3", "Main.main:1"));
    jvm.release(journal, at("Base.release:9", "Journal.finish:20", "Health.ping:7", "Main.main:2"));
    jvm.hit(HitKind.USE_AFTER_RELEASE, journal, "append", at("Journal.append:8", "Main.main:3"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects().get(0).place()).isEqualTo(at("Health.ping:7")[0]);
    assertThat(diagnosis.history().steps())
        .extracting(step -> Names.callerOf(step))
        .containsExactly(
            "Main.main(Main.java:1)", "Health.ping(Health.java:7)", "Main.main(Main.java:3)");
  }

  @Test
  void saysWhyALibraryEndedIt() {
    long connection = jvm.profile("hikari").birth("shop.Connection", 0, at("Main.main:1"));
    jvm.with(event -> event.note = "a fatal SQL error").release(connection, at("Dao.find:4"));
    jvm.hit(HitKind.USE_AFTER_RELEASE, connection, "commit", at("Main.main:3"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(explanation(diagnosis).summary()).contains("itself ended", "a fatal SQL error");
    assertThat(diagnosis.suspects().get(0).frame().line()).isEqualTo(3);
    assertThat(diagnosis.suspects().get(0).reason()).contains("the library ended");
  }

  @Test
  void relatesAChildToItsParentAndAnObjectToItsEarlierLife() {
    long earlier = jvm.birth(BUFFER, 0, at("Warm.up:1"));
    jvm.release(earlier, at("Warm.up:2"));
    long parent = jvm.with(event -> event.related = earlier).birth(BUFFER, 0, at("Main.main:1"));
    long child = jvm.birth("shop.Cursor", 0, at("Main.main:2"));
    jvm.mark(EventKind.CHILD_OF, child, 0, parent).release(parent, at("Main.main:3"));
    jvm.hitOnChild(HitKind.USE_AFTER_RELEASE, parent, child, "next", at("Main.main:4"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(explanation(diagnosis).mistake()).isEqualTo(Mistake.CHILD_OUTLIVED_PARENT);
    assertThat(diagnosis.relations())
        .extracting(Relation::sentence)
        .containsExactly(
            "The call was made on Cursor #3, a child of PooledByteBuf #2.",
            "The same Java object lived before as PooledByteBuf #1, born at Warm.up(Warm.java:1).");
  }

  @ParameterizedTest
  @CsvSource({
    "java.nio.DirectByteBuffer,VIEW_OUTLIVED_OWNER",
    "io.netty.buffer.SlicedByteBuf,VIEW_OUTLIVED_OWNER",
    "io.netty.buffer.SimpleLeakAwareByteBuf,USED_AFTER_RELEASE"
  })
  void blamesOnlyViewsThatTheUserMade(String view, Mistake shape) {
    long buffer = jvm.birth(BUFFER, 0, at("Main.main:1"));
    jvm.handOff(buffer, AccessKind.VIEW, "io.netty.buffer.SlicedByteBuf", at("Main.main:1"));
    jvm.release(buffer, at("Main.main:2"));
    jvm.via(view).hit(HitKind.USE_AFTER_RELEASE, buffer, "getInt", at("Main.main:3"));

    assertThat(explanation(recording.diagnoseHit()).mistake()).isEqualTo(shape);
  }

  @Test
  void takesARetainThatCameTooLateAndItsReleaseAsOneMistake() {
    long buffer = jvm.birth(BUFFER, 0, at("Main.main:1"));
    jvm.touch(buffer, "order 17", at("Main.main:2")).release(buffer, at("Main.main:3"));
    jvm.thread("worker").hit(HitKind.RETAIN_AFTER_RELEASE, buffer, "retain", at("Job.run:5"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Job.run:9"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(explanation(diagnosis).mistake()).isEqualTo(Mistake.THREAD_HAND_OFF);
    assertThat(diagnosis.suspects().get(0).frame().line()).isEqualTo(5);
    assertThat(diagnosis.hints()).extracting(Step::hint).containsExactly("order 17");
  }

  @Test
  void tellsOneReleaseOfTwoReferencesAsThat() {
    long buffer = jvm.birth(BUFFER, 0, at("Main.main:1"));
    jvm.retain(buffer, at("Main.main:2")).change(buffer, -2, at("Audit.check:30", "Main.main:3"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:4"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects().get(0).reason()).doesNotContain("twice");
    assertThat(explanation(diagnosis).summary()).doesNotContain("twice");
  }

  @Test
  void accusesNobodyOfAnObjectBornBeforeAttach() {
    long buffer =
        jvm.with(event -> event.kind = EventKind.FIRST_SEEN).birth(BUFFER, 0, at("Cart.add:9"));
    releaseTwice(buffer);

    assertAccusesNobody("born before the agent attached");
  }

  @Test
  void accusesNobodyAfterALoss() {
    long buffer = jvm.birth(BUFFER, 0, at("Main.main:1"));
    long since = jvm.flush().now();
    jvm.retain(buffer, at("Cart.add:10")).release(buffer, at("Cart.add:11")).lose(since);
    releaseTwice(buffer);

    assertAccusesNobody("events were lost");
  }

  @Test
  void accusesNobodyWhenTheBirthIsMissing() {
    long buffer = jvm.birth(BUFFER, 0, at("Main.main:1"));
    jvm.lose(0).pause(1_000_000);
    releaseTwice(buffer);

    assertAccusesNobody("birth is not in the trace");
  }

  @Test
  void accusesNobodyWithoutStacks() {
    long buffer = jvm.birth(BUFFER, 0);
    jvm.release(buffer).hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at("Main.main:3"));

    assertAccusesNobody("without stacks");
  }

  private void releaseTwice(long buffer) {
    jvm.release(buffer, at("Cart.add:12"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Cart.add:14"));
  }

  private void assertAccusesNobody(String caveat) {
    Diagnosis diagnosis = recording.diagnoseHit();
    assertThat(diagnosis.suspects()).isEmpty();
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.CANNOT_TELL);
    assertThat(diagnosis.caveats()).anyMatch(sentence -> sentence.contains(caveat));
    assertThat(explanation(diagnosis).mistake())
        .isIn(Mistake.USED_AFTER_RELEASE, Mistake.RELEASED_AFTER_DEATH);
  }

  private static Explanation explanation(Diagnosis diagnosis) {
    return diagnosis.explanation().orElseThrow();
  }
}
