package dev.revenant.storage.diagnosis;

import static dev.revenant.agent.wire.HitKind.USE_AFTER_RELEASE;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.blame.Confidence;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.trace.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Objects that nobody can retain, where the end is often what has to move. */
class UncountedBlameTest {
  private static final String BUFFER = "java.nio.DirectByteBuffer";

  @RegisterExtension final ScriptedRecording recording = new ScriptedRecording();
  private final Jvm jvm = recording.jvm;

  @Test
  void suspectsTheFreeBeforeTheUseOfAView() {
    long buffer = jvm.birth(BUFFER, 8, at("Index.find:1"));
    jvm.release(buffer, at("Index.find:3"));
    jvm.via(BUFFER).hit(USE_AFTER_RELEASE, buffer, "getInt", at("Index.find:4"));

    assertThat(recording.diagnoseHit().suspects())
        .extracting(Suspect::place)
        .startsWith(at("Index.find:3", "Index.find:4"));
  }

  @Test
  void suspectsTheUseOfTheFreedBufferItself() {
    long buffer = jvm.birth(BUFFER, 8, at("Index.find:1"));
    jvm.release(buffer, at("Index.find:3"));
    jvm.hit(USE_AFTER_RELEASE, buffer, "getInt", at("Index.find:4"));

    assertThat(recording.diagnoseHit().suspects())
        .extracting(Suspect::place)
        .startsWith(at("Index.find:4"));
  }

  @Test
  void suspectsWhereTheOpenerHadItClosedWithoutBeingSure() {
    jvm.traits(new Note.Traits(Ending.CLOSE, "retain", false, false));
    long input = jvm.birth("files.Input", 8, at("Search.run:1"));
    jvm.release(input, at("Cursor.close:9", "Search.run:2"));
    jvm.hit(USE_AFTER_RELEASE, input, "read", at("Cursor.next:5", "Search.run:3"));

    Diagnosis diagnosis = recording.diagnoseHit();

    assertThat(diagnosis.suspects())
        .extracting(Suspect::place)
        .startsWith(at("Search.run:2"))
        .contains(at("Cursor.close:9", "Cursor.next:5"));
    assertThat(diagnosis.confidence()).isEqualTo(Confidence.UNSURE);
  }
}
