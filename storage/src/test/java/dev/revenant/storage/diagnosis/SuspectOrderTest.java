package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static dev.revenant.storage.diagnosis.ScriptedRecording.classesOf;
import static dev.revenant.storage.diagnosis.ScriptedRecording.netty;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.trace.Jvm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which of a dependency's classes are listed first, and when one of them is only a guess. */
class SuspectOrderTest {
  private static final String RELEASE = "io.netty.buffer.Counted.release(Counted.java:1)";
  private static final String PIPE = "flow.Pipe.pass(Pipe.java:1)";
  private static final String MAIN = "shop.Main.main(Main.java:7)";

  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNettyAsOwner();
  private final Jvm jvm = recording.jvm;

  @BeforeEach
  void describeFrames() {
    jvm.note(new Note.FrameRule("helper", "*", "release", ""));
    jvm.note(new Note.FrameRule("helper", "*", "close", ""));
    jvm.note(new Note.FrameRule("carrier", "io.netty.Inbox", "*", ""));
    jvm.note(new Note.FrameRule("clean-up", "*", "close", ""));
    jvm.note(new Note.FrameRule("clean-up", "*", "cancel", ""));
  }

  @Test
  void blamesWhoeverLeftALeakWithACarrier() {
    long buffer = jvm.birth(BUFFER, 8, netty("Source.read:1"));
    jvm.handOff(buffer, AccessKind.CALL, "io.netty.Client", netty("Client.next:1"), PIPE);
    jvm.handOff(
        buffer,
        AccessKind.CALL,
        "io.netty.Inbox",
        netty("Inbox.offer:1"),
        netty("Client.next:2"),
        PIPE);

    assertThat(classesOf(recording.diagnoseLeak()))
        .startsWith("io.netty.Client", "io.netty.Source");
  }

  @Test
  void blamesACarrierThatAnExceptionLeft() {
    long buffer = jvm.birth(BUFFER, 8, netty("Source.read:1"));
    jvm.handOff(buffer, AccessKind.HANDLER, "io.netty.Inbox", netty("Inbox.offer:1"), PIPE);
    jvm.owner("io.netty.Inbox");
    jvm.handOff(buffer, AccessKind.THROW, "shop.Full", netty("Inbox.offer:2"), PIPE);

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("io.netty.Inbox");
  }

  @Test
  void blamesTheMethodThatGaveTheObjectUpAndThenHadItUsed() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.release(buffer, RELEASE, PIPE, netty("Sender.send:1"), MAIN);
    jvm.hit(
        HitKind.USE_AFTER_RELEASE,
        buffer,
        "readInt",
        RELEASE,
        netty("Preview.add:4"),
        netty("Sender.send:2"),
        MAIN);

    assertThat(classesOf(recording.diagnoseHit()))
        .startsWith("io.netty.Sender", "io.netty.Preview");
  }

  @Test
  void blamesTheHandlerThatPutTheObjectIntoAnotherMessage() {
    jvm.note(new Note.FrameRule("auto-release", "io.netty.Decoder", "read", "decode"));
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.HANDLER, "io.netty.Joiner", netty("Decoder.read:1"), PIPE);
    jvm.owner("io.netty.Joiner");
    jvm.release(buffer, RELEASE, netty("Decoder.read:3"), PIPE);
    jvm.owner("shop.Store");
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", RELEASE, at("Store.read:5")[0], PIPE);

    assertThat(classesOf(recording.diagnoseHit())).startsWith("io.netty.Joiner");
  }

  @Test
  void blamesTheSecondWriteAndNotTheEncoderThatReleasedTwice() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    String write = netty("Encoder.write:1");
    jvm.handOff(buffer, AccessKind.WRITE, "io.netty.Encoder", write, PIPE, netty("Client.send:2"));
    jvm.owner("io.netty.Encoder").release(buffer, RELEASE, netty("Encoder.write:5"), PIPE);
    jvm.owner("");
    jvm.handOff(buffer, AccessKind.WRITE, "io.netty.Encoder", write, PIPE, netty("Client.retry:8"));
    jvm.owner("io.netty.Encoder");
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", RELEASE, netty("Encoder.write:5"), PIPE);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects().get(0).place()).contains("Client.retry");
    assertThat(diagnosis.explanation().orElseThrow().summary())
        .contains("written again at Client.retry");
  }

  @Test
  void listsANestedClassThatCutIntoTheCall() {
    long buffer = jvm.birth(BUFFER, 8, PIPE);
    jvm.release(
        buffer,
        RELEASE,
        netty("Tls.drop:9"),
        PIPE,
        "io.netty.Tls$Task.run(Tls.java:20)",
        netty("Tls.unwrap:1"));
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", RELEASE, netty("Tls.unwrap:2"));

    assertThat(classesOf(recording.diagnoseHit())).startsWith("io.netty.Tls", "io.netty.Tls$Task");
  }

  @Test
  void blamesTheCloseOfTheClassWhoseConstructorMadeTheObject() {
    long buffer = jvm.birth(BUFFER, 8, netty("buffer.Pool.take:1"), netty("Log.<init>:1"), MAIN);
    jvm.release(buffer, RELEASE, netty("Log.close:5"), netty("Store.stop:1"), MAIN);
    jvm.hit(
        HitKind.OVER_RELEASE,
        buffer,
        "release",
        RELEASE,
        netty("Log.close:5"),
        netty("Store.stop:2"),
        MAIN);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(classesOf(diagnosis)).startsWith("io.netty.Log", "io.netty.Store");
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.UNSURE);
  }

  @Test
  void leavesOutTheConstructorsOfTheObjectItself() {
    jvm.birth(
        "io.netty.Upload",
        8,
        netty("buffer.Counted.<init>:1"),
        netty("Part.<init>:1"),
        netty("Upload.<init>:1"),
        netty("Form.add:3"),
        MAIN);

    assertThat(classesOf(recording.diagnoseLeak()))
        .startsWith("io.netty.Form")
        .doesNotContain("io.netty.Part");
  }

  @Test
  void listsAWrapperWhereHardlyAnybodyElseHadTheObject() {
    long buffer = jvm.birth(BUFFER, 8, netty("Source.read:1"));
    jvm.release(buffer, RELEASE, netty("Frame.release:4"), MAIN);
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", RELEASE, at("Main.main:8")[0]);

    assertThat(classesOf(recording.diagnoseHit()))
        .startsWith("shop.Main", "io.netty.Frame", "io.netty.Source");
  }

  @Test
  void listsADispatcherThatRefusedTheCall() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.THROW, "shop.Spent", PIPE, at("Main.main:8")[0]);

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("shop.Main", "flow.Pipe");
  }

  @Test
  void doesNotTakeABorrowerForTheLastHolder() {
    long buffer = jvm.birth(BUFFER, 8, netty("Pool.open:1"));
    jvm.retain(buffer, RELEASE, netty("Pool.lend:2"));
    jvm.access(buffer, "readInt", netty("buffer.Buf.readInt:1"), netty("Query.run:5"));
    jvm.release(buffer, RELEASE, netty("Cursor.finish:3"));

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("io.netty.Pool");
  }

  @Test
  void ranksAClassThatGaveItsReferenceBackBelowOneThatOnlyUsedTheObject() {
    long buffer = jvm.birth(BUFFER, 8, netty("Source.read:1"));
    jvm.retain(buffer, RELEASE, netty("Cache.put:2"));
    jvm.access(buffer, "readInt", netty("buffer.Buf.readInt:1"), netty("Query.run:5"));
    jvm.release(buffer, RELEASE, netty("Cache.evict:3"));

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("io.netty.Source", "io.netty.Query");
  }

  @Test
  void isUnsureOfTheBirthOfALeak() {
    jvm.birth(BUFFER, 8, MAIN);

    assertThat(recording.diagnoseLeak().confidence()).isEqualTo(Confidence.UNSURE);
  }

  @ParameterizedTest
  @CsvSource({"Form.check:9,LIKELY", "Part.add:9,UNSURE"})
  void isSureOfAHolderOnlyWhereItThrewItself(String thrower, Confidence confidence) {
    long buffer = jvm.birth(BUFFER, 8, netty("Form.decode:1"), MAIN);
    jvm.handOff(
        buffer, AccessKind.THROW, "shop.TooLong", netty(thrower), netty("Form.decode:2"), MAIN);

    assertThat(recording.diagnoseLeak().confidence()).isEqualTo(confidence);
  }

  @Test
  void isUnsureOfTheUserWhereAHelperChoseWhatToRelease() {
    jvm.note(new Note.FrameRule("helper", "io.netty.Column", "clear", ""));
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.release(
        buffer, RELEASE, netty("Column.clear:2"), netty("Table.close:1"), at("Main.main:8")[0]);
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", RELEASE, at("Main.main:9")[0]);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(classesOf(diagnosis)).startsWith("shop.Main", "io.netty.Table", "io.netty.Column");
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.UNSURE);
  }

  @Test
  void ranksTheMethodThatTheUserCalledAboveThoseInBetween() {
    jvm.birth(
        BUFFER,
        8,
        netty("Codec.write:1"),
        netty("Keys.of:1"),
        netty("Commands.build:1"),
        netty("Cache.getAll:1"),
        MAIN);

    assertThat(classesOf(recording.diagnoseLeak()))
        .startsWith("io.netty.Codec", "shop.Main", "io.netty.Cache");
  }

  @ParameterizedTest
  @CsvSource({"cancel,io.netty.Stream", "next,io.netty.Queue"})
  void ranksACleanUpAboveANearerCaller(String method, String expected) {
    long buffer = jvm.birth(BUFFER, 8, PIPE);
    jvm.release(
        buffer,
        RELEASE,
        netty("Slot.drop:1"),
        netty("Queue.drain:1"),
        netty("Stream." + method + ":1"),
        PIPE);
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", RELEASE, netty("Slot.peek:2"), PIPE);

    assertThat(classesOf(recording.diagnoseHit())).startsWith("io.netty.Slot", expected);
  }

  @Test
  void ranksWhatLedToOnlyTheHitAboveWhatLedToTheDeathToo() {
    String[] outer = {netty("Session.read:1"), netty("Server.run:1")};
    long buffer = jvm.birth(BUFFER, 8, PIPE);
    jvm.release(buffer, RELEASE, netty("Parser.step:1"), outer[0], outer[1]);
    jvm.hit(
        HitKind.USE_AFTER_RELEASE,
        buffer,
        "readInt",
        RELEASE,
        netty("Text.of:1"),
        netty("Format.line:1"),
        netty("Audit.note:1"),
        netty("Parser.step:2"),
        outer[0],
        outer[1]);

    assertThat(classesOf(recording.diagnoseHit()))
        .containsSubsequence("io.netty.Format", "io.netty.Audit")
        .doesNotContain("io.netty.Server");
  }

  @Test
  void blamesALibrarysCloseThatCannotBeCalledTwice() {
    long buffer = jvm.birth(BUFFER, 8, netty("Pool.lend:1"), MAIN);
    jvm.release(buffer, RELEASE, netty("Client.close:4"), at("Main.main:8")[0]);
    jvm.hit(
        HitKind.OVER_RELEASE,
        buffer,
        "release",
        RELEASE,
        netty("Client.close:4"),
        at("Main.main:9")[0]);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(classesOf(diagnosis)).startsWith("io.netty.Client", "shop.Main");
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.UNSURE);
  }

  @ParameterizedTest
  @CsvSource({"Client.stop:1,false", "Cache.sync:1,true"})
  void keepsALaterCallsExceptionOnlyIfItsClassesLedToTheObject(String called, boolean kept) {
    long buffer = jvm.birth(BUFFER, 8, netty("Codec.write:1"), netty("Cache.getAll:1"), MAIN);
    jvm.handOff(
        buffer,
        AccessKind.THROW,
        "shop.Stopped",
        netty("Link.send:1"),
        netty(called),
        at("Main.main:9")[0]);

    assertThat(recording.diagnoseLeak().history().steps()).hasSize(kept ? 2 : 1);
  }

  @Test
  void ranksAReceiverThatOnlyForwardedTheCallBelowTheMaker() {
    String source = netty("Source.read:1");
    String front = netty("Front.add:1");
    long buffer = jvm.birth(BUFFER, 8, source);
    jvm.handOff(buffer, AccessKind.CALL, "io.netty.Front", front, source);
    jvm.handOff(buffer, AccessKind.CALL, "io.netty.Store", netty("Store.add:1"), front, source);

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("io.netty.Store", "io.netty.Source");
  }

  @ParameterizedTest
  @CsvSource({
    "reads,    LIKELY, neither released it nor passed it on",
    "slices,   UNSURE, neither released it nor passed it on",
    "releases, UNSURE, gave back fewer references"
  })
  void isSureOfTheLastHandlerOnlyIfItTriedNothing(String deed, Confidence expected, String reason) {
    String line = at("Store.read:5")[0];
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.HANDLER, "shop.Store", line, PIPE, MAIN);
    jvm.owner("shop.Store");
    switch (deed) {
      case "slices" -> jvm.handOff(buffer, AccessKind.VIEW, BUFFER, RELEASE, line, PIPE, MAIN);
      case "releases" -> {
        String next = at("Log.read:2")[0];
        jvm.change(buffer, 2, RELEASE, line, PIPE, MAIN).release(buffer, RELEASE, line, PIPE, MAIN);
        jvm.handOff(buffer, AccessKind.HANDLER, "shop.Log", next, PIPE, line, PIPE, MAIN);
        jvm.owner("shop.Log").release(buffer, RELEASE, next, PIPE, line, PIPE, MAIN);
      }
      default -> jvm.access(buffer, "readInt", RELEASE, line, PIPE, MAIN);
    }

    Diagnosis diagnosis = recording.diagnoseLeak();

    assertThat(diagnosis.confidence()).isEqualTo(expected);
    assertThat(diagnosis.suspects().get(0).reason()).contains(reason);
  }

  @Test
  void isUnsureOfAHandlerThatALibraryCalledBack() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.owner("shop.Store");
    jvm.release(buffer, RELEASE, at("Store.removed:9")[0], PIPE, at("Store.read:4")[0], PIPE);
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", RELEASE, at("Store.read:5")[0], PIPE);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects().get(0).reason()).contains("nested call");
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.UNSURE);
  }
}
