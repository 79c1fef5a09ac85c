package dev.revenant.storage.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.query.Histories;
import dev.revenant.storage.store.RandomProgram;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.table.Tuning;
import dev.revenant.storage.trace.LiveTrace;
import dev.revenant.storage.trace.TraceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestTest {
  @TempDir Path folder;

  @Test
  void aHitsHistoryIsWholeAtEveryStageOfLoading() throws IOException {
    Path file = new RandomProgram(5, 4_000).trace.writeTo(folder.resolve("t"));
    LoadedTrace trace = LoadedTrace.of(TraceFile.open(file), new Tuning(20, 3, 200, 100, 500));
    Ingest ingest = new Ingest(trace);
    LiveTrace.State whole = new LiveTrace.State(0, Files.size(file), Set.of(), true);
    try (Store store = Store.load(file, Progress.NONE)) {
      List<Hit> hits = store.hits(Scope.ALL);
      while (ingest.summary().hits() < hits.size()) {
        ingest.advance(whole, 0);
      }
      assertThat(hits).hasSizeGreaterThan(5);
      assertThat(ingest.summary().events()).isZero();

      for (int stage = 0; !ingest.advance(whole, 0); stage++) {
        Hit hit = hits.get(stage % hits.size());
        trace.save();
        assertThat(new Histories(trace).history(hit.lifetime(), Scope.END))
            .isEqualTo(store.history(hit.lifetime(), Scope.END));
      }
    } finally {
      trace.release();
    }
  }
}
