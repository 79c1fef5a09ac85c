package dev.revenant.storage.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The steps that fields and collections leave in a real recording. */
class StoredObjectsIT {
  private static Store store;

  @BeforeAll
  static void record(@TempDir Path folder) throws Exception {
    store = Recorder.record(folder, StoringProgram.class, List.of());
  }

  @AfterAll
  static void close() {
    store.close();
  }

  @Test
  void aLeakNamesEachPlaceThatHeldItAndBlamesTheLast() {
    Leak leak = new Findings(store).leaks(Scope.ALL).get(0);
    Diagnosis diagnosis = Diagnosis.of(Evidence.ofLeak(store, leak, Scope.END).orElseThrow());

    assertThat(diagnosis.history().steps())
        .filteredOn(step -> step.access() == AccessKind.STORED)
        .extracting(Names::handOff)
        .containsExactly(
            "stored in StoringProgram$1.val$buffer", "put into a Map", "stored in Outbox.pending");
    assertThat(diagnosis.suspects().get(0).place()).contains("$Outbox.send");
  }

  @Test
  void aMissingRetainIsBlamedOnTheLineThatQueuedTheMessage() {
    Evidence zombie = Evidence.ofHit(store, store.hits(Scope.ALL).get(0), Scope.END);
    Suspect first = Diagnosis.of(zombie).suspects().get(0);

    assertThat(first.place()).contains("$Batcher.channelRead0");
    assertThat(Names.handOff(first.step())).isEqualTo("put into a Queue");
  }
}
