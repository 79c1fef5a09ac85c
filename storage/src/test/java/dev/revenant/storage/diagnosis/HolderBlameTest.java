package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.trace.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Objects that a holder points to, or that outlive it. */
class HolderBlameTest {
  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNetty();
  private final Jvm jvm = recording.jvm;

  @ParameterizedTest
  @CsvSource({"shop.Cursor, open", "shop.Query, main"})
  void blamesAPartsEndOnlyWhereTheCalledObjectCopiedThePointer(String called, String guilty) {
    long bound = jvm.birth("shop.Bound", 0, at("Main.open:1", "Main.main:8"));
    jvm.handOff(bound, AccessKind.POINTED, "shop.Query", at("Main.open:2", "Main.main:8"));
    jvm.release(bound, at("Main.open:3", "Main.main:8"));
    jvm.via(called).hit(HitKind.USE_AFTER_RELEASE, bound, "next", at("Main.main:9"));

    assertThat(recording.diagnoseHit().suspects().get(0).frame().method()).isEqualTo(guilty);
  }

  @Test
  void blamesTheLineThatKeptWhatWasLeftWhenTheHolderClosed() {
    long memory = jvm.birth("shop.Memory", 8, at("Main.main:1"));
    jvm.retain(memory, at("Main.main:1"));
    jvm.retain(memory, at("Main.main:2"));
    jvm.release(memory, at("Main.main:3")).release(memory, at("Main.main:3"));
    String[] close = at("Store.close:5", "Main.main:4");
    jvm.handOff(memory, AccessKind.THROW, "java.lang.IllegalStateException", close);
    jvm.handOff(memory, AccessKind.OUTLIVED, "shop.Store", close);
    jvm.mark(EventKind.COLLECTED, memory, 0, 0);

    Diagnosis diagnosis = recording.diagnoseLeak();
    assertThat(diagnosis.suspects().get(0).place()).endsWith("(Main.java:2)");
    assertThat(diagnosis.explanation().orElseThrow().summary())
        .contains("had not been released when its Store was closed")
        .doesNotContain("Exception");
  }
}
