package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.Note;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import samples.bytes.LastWords;

class CaptureIT {
  private static final String OPENS = "--add-opens=java.base/java.nio=ALL-UNNAMED";

  @Test
  void keepsWhatZombiesHeldBeforeScribblingAndReadsNoFreedMemory() {
    Run run = Fork.of(LastWords.class).flags(OPENS).options("capture=12,scribble=on").run();
    Trace trace = run.traceOfSuccess();

    assertThat(trace.notes(Note.Captured.class))
        .extracting(
            note ->
                new String(HexFormat.of().parseHex(note.hex()), StandardCharsets.US_ASCII)
                    + " "
                    + note.size())
        .containsExactly(
            "adaptive 8",
            "arrow... 8",
            "composite 9",
            "gone 4",
            "consumed 8",
            "direct 6",
            "freedByHand 11",
            "heap, and mu 19",
            "lent 4",
            "slice 5");
    assertThat(trace.hitsIn("compositeOfFreed")).hasSize(2);
    assertThat(trace.hitsIn("wrapperOfFreed")).hasSize(1);
    assertThat(run.out()).contains("consumed: 8 8");
  }

  @Test
  void isOffUnlessAsked() {
    Trace trace = Fork.of(LastWords.class).flags(OPENS).run().traceOfSuccess();

    assertThat(trace.hits()).isNotEmpty();
    assertThat(trace.notes(Note.Captured.class)).isEmpty();
  }
}
