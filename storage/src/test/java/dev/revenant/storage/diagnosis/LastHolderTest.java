package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.classesOf;
import static dev.revenant.storage.diagnosis.ScriptedRecording.netty;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.trace.Jvm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Classes that held an object without changing its count. */
class LastHolderTest {
  private static final String COUNTED = "io.netty.buffer.Counted.call(Counted.java:1)";
  private static final String PIPE = "flow.Pipe.pass(Pipe.java:1)";
  private static final String MAIN = "shop.Main.main(Main.java:7)";
  private static final String LATER = "shop.Main.main(Main.java:9)";

  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNettyAsOwner();
  private final Jvm jvm = recording.jvm;

  @BeforeEach
  void describeFrames() {
    jvm.note(new Note.FrameRule("helper", "io.netty.Backlog", "*", ""));
    jvm.note(new Note.FrameRule("base", "io.netty.Decoder", "*", ""));
  }

  @Test
  void blamesTheClassThatStoredALeakLastAlthoughItsMakerThenFailed() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.STORED, "io.netty.Reply", netty("Reply.<init>:2"), MAIN);
    jvm.handOff(buffer, AccessKind.THROW, "shop.Closed", LATER);

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("io.netty.Reply", "shop.Main");
  }

  @ParameterizedTest
  @CsvSource({"1, io.netty.Backlog", "2, shop.Main"})
  void blamesAQueueThatCameBackToWhatItGaveUpUnlessItGotItTwice(int times, String guilty) {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    for (int time = 0; time < times; time++) {
      jvm.handOff(buffer, AccessKind.CALL, "io.netty.Backlog", netty("Backlog.add:1"), MAIN);
    }
    jvm.release(buffer, COUNTED, netty("Backlog.dropOldest:5"), MAIN);
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", COUNTED, netty("Backlog.peek:8"), LATER);

    assertThat(classesOf(recording.diagnoseHit())).startsWith(guilty);
  }

  @Test
  void blamesTheMethodThatGoesOnAfterItsBaseClassReleased() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.owner("io.netty.Tls");
    String read = netty("Decoder.read:1");
    jvm.release(buffer, COUNTED, netty("Decoder.removed:9"), PIPE, netty("Tls.unwrap:3"), read);
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", COUNTED, netty("Tls.unwrap:4"), read);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects().get(0).place()).endsWith("Tls.unwrap(Tls.java:4)");
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.UNSURE);
    assertThat(diagnosis.explanation().orElseThrow().summary()).contains("at Decoder.removed(");
  }

  @Test
  void blamesTheLibraryThatReadALeakLastWhileItsMakerWaited() {
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.access(buffer, "readInt", COUNTED, netty("Json.encode:3"), PIPE, LATER);

    assertThat(classesOf(recording.diagnoseLeak())).startsWith("io.netty.Json", "shop.Main");
  }

  @Test
  void tellsTheTrueBirthWhereAnotherClassOutscoresIt() {
    long buffer = jvm.birth(BUFFER, 8, netty("Packets.decode:1"), PIPE);
    jvm.handOff(buffer, AccessKind.CALL, "io.netty.Session", netty("Session.publish:1"), PIPE);
    jvm.handOff(buffer, AccessKind.STORED, "io.netty.Session", netty("Session.publish:1"), PIPE);
    jvm.retain(buffer, COUNTED, netty("Session.publish:2"), PIPE);
    jvm.release(buffer, COUNTED, netty("Session.publish:3"), PIPE);

    Diagnosis diagnosis = recording.diagnoseLeak();

    assertThat(classesOf(diagnosis)).startsWith("io.netty.Session", "io.netty.Packets");
    assertThat(diagnosis.explanation().orElseThrow().summary())
        .contains("born with at Packets.decode(");
  }

  @Test
  void listsTheMakerOfTheViewThatOutlivedTheObject() {
    long buffer = jvm.birth(BUFFER, 8, netty("Packets.decode:1"), PIPE);
    jvm.handOff(buffer, AccessKind.VIEW, "io.netty.buffer.Slice", COUNTED, netty("Column.get:2"));
    jvm.release(buffer, COUNTED, netty("Packets.decode:5"), PIPE);
    jvm.via("io.netty.buffer.Slice").hit(HitKind.USE_AFTER_RELEASE, buffer, "get", COUNTED, MAIN);

    assertThat(classesOf(recording.diagnoseHit()))
        .startsWith("io.netty.Packets", "io.netty.Column");
  }

  @Test
  void listsAClassThatHadALeakOnlyThroughItsChild() {
    long connection = jvm.birth(BUFFER, 8, netty("Session.open:1"), PIPE);
    long rows = jvm.birth("io.netty.buffer.Rows", 0, COUNTED, netty("Session.query:4"), PIPE);
    jvm.mark(EventKind.CHILD_OF, rows, 0, connection);
    jvm.release(rows, COUNTED, netty("Cursor.finish:7"), PIPE);

    assertThat(classesOf(recording.diagnoseLeak())).contains("io.netty.Cursor");
  }

  @Test
  void sparesWhatTheObjectItselfCalled() {
    jvm.note(new Note.CodeSource("driver.Wire", "driver.jar", "1"));
    long connection = jvm.birth(BUFFER, 8, netty("Session.open:1"), MAIN);
    String wire = "driver.Wire.send(Wire.java:3)";
    jvm.handOff(
        connection, AccessKind.THROW, "x.Lost", wire, COUNTED, netty("Session.open:2"), MAIN);

    assertThat(classesOf(recording.diagnoseLeak()))
        .startsWith("io.netty.Session")
        .doesNotContain("driver.Wire");
  }
}
