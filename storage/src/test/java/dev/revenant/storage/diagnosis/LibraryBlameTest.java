package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static dev.revenant.storage.diagnosis.ScriptedRecording.netty;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.report.Report;
import dev.revenant.storage.report.ReportFormat;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.trace.Jvm;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults in a dependency, and in tests that share its package. */
class LibraryBlameTest {
  private static final String RELEASE = "io.netty.buffer.Counted.release(Counted.java:1)";
  private static final String MAIN = "shop.Main.main(Main.java:7)";

  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNettyAsOwner();
  private final Jvm jvm = recording.jvm;

  @BeforeEach
  void describeFrames() {
    jvm.note(new Note.FrameRule("harness", "org.junit.*", "*", ""));
    jvm.note(new Note.CodeSource("io.netty.Form", "netty-form-1.2.jar", "1.2"));
  }

  @Test
  void blamesTheDependencyPastItsDelegateAndShowsWhereItsReleasesPart() throws IOException {
    long buffer = jvm.birth(BUFFER, 8, netty("Field.<init>:2"), MAIN);
    String delegate = netty("Field.release:9");
    String[] cleanUp = {
      RELEASE,
      delegate,
      netty("Pool.drain:3"),
      netty("Pool.a:4"),
      netty("Pool.b:5"),
      netty("Pool.c:6"),
      netty("Form.destroy:20"),
      MAIN
    };
    jvm.release(buffer, cleanUp);
    jvm.hit(
        HitKind.OVER_RELEASE, buffer, "release", RELEASE, delegate, netty("Form.destroy:24"), MAIN);

    assertThat(text())
        .containsSubsequence(
            "One call of Form.destroy released the PooledByteBuf and then released it again.",
            "Suspects " + netty("Form.destroy:24"),
            "in a dependency: netty-form-1.2.jar, version 1.2.",
            netty("Pool.drain:3"),
            "Your line " + MAIN,
            "Released here again",
            "Released here,",
            netty("Pool.c:6"),
            netty("Form.destroy:20"))
        .doesNotContain("Guilty line");
  }

  @Test
  void blamesATestInTheLibrarysPackageAndFoldsItsFramework() throws IOException {
    jvm.note(new Note.CodeSource("io.netty.buffer.BufTest", "test-classes/", ""));
    String junit = "org.junit.Engine.run(Engine.java:1)";
    long buffer = jvm.birth(BUFFER, 8, netty("buffer.BufTest.reads:1"), junit, junit);
    jvm.release(buffer, RELEASE, netty("buffer.BufTest.reads:2"), junit, junit);
    jvm.hit(
        HitKind.USE_AFTER_RELEASE,
        buffer,
        "readInt",
        RELEASE,
        junit,
        junit,
        netty("buffer.BufTest.reads:3"),
        junit,
        junit);

    assertThat(text())
        .contains("Guilty line io.netty.buffer.BufTest.reads", "2 frames in org.junit")
        .doesNotContain("Engine");
  }

  @Test
  void suspectsTheThrowerWhereOnlyAFrameworkReleased() throws IOException {
    String discard = "flow.Operators.discard(Operators.java:1)";
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.THROW, "shop.TooLong", netty("Form.add:3"), discard, MAIN);
    jvm.release(buffer, RELEASE, discard, MAIN);
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", RELEASE, discard, discard, MAIN);

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects().get(0).place()).isEqualTo(netty("Form.add:3"));
    assertThat(text()).contains("Suspects io.netty.Form.add").doesNotContain("Guilty line");
  }

  @Test
  void blamesALeakOnTheMethodThatTheObjectWasReturnedTo() {
    long buffer = jvm.birth(BUFFER, 8, netty("Framer.cut:2"), netty("Form.decode:10"), MAIN);
    jvm.access(
        buffer,
        "readInt",
        netty("buffer.Buf.readInt:1"),
        netty("Parser.parse:5"),
        netty("Form.decode:11"),
        MAIN);

    assertThat(recording.diagnoseLeak().suspects())
        .extracting(Suspect::className)
        .startsWith("io.netty.Form")
        .contains("io.netty.Framer", "io.netty.Parser");
  }

  @Test
  void blamesAMethodThatPromisesAReferenceAndTakesNone() {
    jvm.note(new Note.FrameRule("retaining", "*", "retained*", ""));
    long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
    jvm.handOff(
        buffer,
        AccessKind.VIEW,
        "Slice",
        netty("buffer.Buf.slice:1"),
        netty("Form.retainedBody:3"),
        MAIN);
    jvm.release(buffer, at("Main.main:8"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:9"));

    assertThat(recording.diagnoseHit().suspects().get(0).place())
        .isEqualTo(netty("Form.retainedBody:3"));
  }

  @Test
  void ranksNoStepAfterTheFirstHit() {
    long buffer = jvm.birth(BUFFER, 8, at("Job.run:1"));
    jvm.release(buffer, at("Job.run:2"));
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at("Reader.read:3"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Janitor.sweep:4"));

    assertThat(recording.diagnoseHit().suspects())
        .extracting(Suspect::className)
        .contains("shop.Reader")
        .doesNotContain("shop.Janitor");
  }

  @Test
  void isSureOfAMethodOnlyWhereItMadeBothReleasesItself() {
    long buffer = jvm.birth(BUFFER, 8, netty("Field.<init>:2"), MAIN);
    jvm.release(buffer, RELEASE, netty("Form.destroy:20"), MAIN);
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", RELEASE, netty("Form.destroy:24"), MAIN);

    assertThat(recording.diagnoseHit().confidence()).isEqualTo(Confidence.LIKELY);
  }

  @Test
  void blamesTheReferenceThatAnExceptionCutShortAndNotTheBirth() {
    long buffer = jvm.birth(BUFFER, 8, netty("Column.fill:2"), at("Main.main:1")[0]);
    jvm.retain(buffer, RELEASE, netty("Encoder.copy:5"), netty("Encoder.encode:8"), MAIN);
    jvm.handOff(
        buffer,
        AccessKind.THROW,
        "shop.Unknown",
        netty("Table.find:3"),
        netty("Encoder.encode:9"),
        MAIN);
    jvm.release(buffer, RELEASE, at("Main.main:9")[0]);

    assertThat(recording.diagnoseLeak().suspects().get(0).place())
        .isEqualTo(netty("Encoder.encode:9"));
  }

  @Test
  void leavesTheThreadsOtherExceptionsOutOfALeaksHistory() {
    String loop = "flow.Loop.run(Loop.java:1)";
    String read = "flow.Pipe.read(Pipe.java:1)";
    long buffer = jvm.birth(BUFFER, 8, netty("Form.decode:2"), read, read, loop);
    jvm.handOff(buffer, AccessKind.THROW, "shop.Closed", "flow.Pipe.close(Pipe.java:5)", loop);
    jvm.handOff(buffer, AccessKind.THROW, "shop.Late", netty("Timer.fire:3"), loop);
    jvm.handOff(buffer, AccessKind.THROW, "shop.TooLong", netty("Form.decode:7"), read, read, loop);

    Diagnosis leak = recording.diagnoseLeak();

    assertThat(leak.history().steps()).extracting(Step::party).containsExactly("", "shop.TooLong");
    assertThat(leak.suspects()).extracting(Suspect::className).containsOnly("io.netty.Form");
  }

  @Test
  void theNextTestsExceptionStrandsNothing() {
    String junit = "org.junit.Engine.run(Engine.java:1)";
    long buffer = jvm.birth(BUFFER, 8, at("CartTest.fills:1")[0], junit);
    jvm.handOff(
        buffer, AccessKind.THROW, "shop.Refused", RELEASE, at("CartTest.fails:9")[0], junit);

    Diagnosis leak = recording.diagnoseLeak();

    assertThat(leak.history().steps()).hasSize(1);
    assertThat(leak.suspects()).extracting(Suspect::place).containsExactly(at("CartTest.fills:1"));
  }

  @Test
  void blamesTheUserWhoLentItsReferenceToADependencyThatThrew() {
    long buffer = jvm.birth(BUFFER, 8, netty("Source.next:1"), MAIN);
    jvm.retain(buffer, RELEASE, at("Job.run:2")[0], MAIN);
    jvm.access(buffer, "readInt", RELEASE, netty("Parser.parse:5"), at("Job.run:3")[0], MAIN);
    jvm.handOff(
        buffer,
        AccessKind.THROW,
        "shop.Malformed",
        netty("Parser.parse:6"),
        at("Job.run:3")[0],
        MAIN);
    jvm.release(buffer, RELEASE, netty("Source.next:4"), MAIN);

    assertThat(recording.diagnoseLeak().suspects().get(0).place()).isEqualTo(at("Job.run:3")[0]);
  }

  @Test
  void keepsTheUsersLineAmongThreeClassesWhereItMayOweAClose() {
    jvm.birth(
        BUFFER,
        8,
        netty("Page.load:1"),
        netty("Page.open:2"),
        netty("Chapter.open:3"),
        netty("Book.open:4"),
        netty("Shelf.open:5"),
        MAIN);

    Diagnosis leak = recording.diagnoseLeak();

    assertThat(leak.suspects())
        .extracting(Suspect::className)
        .startsWith("io.netty.Page", "shop.Main", "io.netty.Shelf");
    assertThat(leak.confidence()).isEqualTo(Confidence.UNSURE);
  }

  @ParameterizedTest
  @CsvSource({"plumbing,LIKELY", "helper,UNSURE"})
  void isUnsureOfAHandlerWhoseReleaseAHelperMade(String role, Confidence confidence) {
    jvm.note(new Note.FrameRule(role, "io.netty.Backlog", "*", ""));
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.HANDLER, "shop.Feed", "shop.Feed.read(Feed.java:1)", MAIN);
    jvm.owner("shop.Feed");
    jvm.release(buffer, RELEASE, netty("Backlog.drop:3"), "shop.Feed.read(Feed.java:2)", MAIN);
    jvm.hit(
        HitKind.USE_AFTER_RELEASE, buffer, "readInt", RELEASE, "shop.Feed.read(Feed.java:3)", MAIN);

    assertThat(recording.diagnoseHit().confidence()).isEqualTo(confidence);
  }

  @ParameterizedTest
  @CsvSource({"owner,LIKELY", "base,UNSURE"})
  void isUnsureOfABaseClassThatAnExceptionLeft(String role, Confidence confidence) {
    jvm.note(new Note.FrameRule(role, "io.netty.Decoder", "*", ""));
    jvm.note(new Note.FrameRule("helper", "io.netty.Decoder$*", "*", ""));
    long buffer = jvm.birth(BUFFER, 8, MAIN);
    jvm.handOff(buffer, AccessKind.HANDLER, "io.netty.Decoder", netty("Decoder.read:1"), MAIN);
    jvm.owner("io.netty.Decoder");
    jvm.handOff(
        buffer,
        AccessKind.THROW,
        "shop.Full",
        netty("Decoder$1.gather:7"),
        netty("Decoder.read:2"),
        MAIN);

    assertThat(recording.diagnoseLeak().confidence()).isEqualTo(confidence);
  }

  @Test
  void isUnsureOfALibrarysRetainThatMayHaveLeftInAMessage() {
    long buffer = jvm.birth(BUFFER, 8, netty("Source.read:1"));
    jvm.handOff(buffer, AccessKind.HANDLER, "io.netty.Joiner", netty("Joiner.read:1"));
    jvm.owner("io.netty.Joiner");
    jvm.retain(buffer, RELEASE, netty("Joiner.join:5"));
    jvm.release(buffer, RELEASE, "flow.Pipeline.read(Pipeline.java:1)");

    assertThat(recording.diagnoseLeak().confidence()).isEqualTo(Confidence.UNSURE);
  }

  private String text() throws IOException {
    StringWriter out = new StringWriter();
    Report.of(recording.store(), Suppressions.NONE).write(ReportFormat.TEXT, out);
    return out.toString().replaceAll("\\s+", " ");
  }
}
