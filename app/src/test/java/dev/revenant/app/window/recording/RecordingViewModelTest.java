package dev.revenant.app.window.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Note;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordingViewModelTest extends WithoutWindow {
  @Test
  void aSoundTraceHasNoNoticeAndItsGaugesFollowThePlayhead() throws IOException {
    RecordingViewModel recording = open(shop().bytes());
    GaugesViewModel gauges = new GaugesViewModel(recording, () -> 0);
    assertThat(new NoticesViewModel(recording).notices().getValue()).isEmpty();
    assertThat(recording.needsSaving()).isFalse();
    assertThat(gauges.reading().getValue().events()).isEqualTo(10);

    recording.inspection().changeScope(scope -> scope.at(25 * MILLISECOND));
    assertThat(gauges.reading().getValue())
        .isEqualTo(new GaugesViewModel.Reading(25 * MILLISECOND, 4, 160, 0));
  }

  @Test
  void aCutOffTraceItsLossesAndItsWarningsAreAllTold() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    jvm.birth(BUFFER, 1);
    jvm.flush().birth(BUFFER, 1);
    jvm.lose(0).note(new Note.Warning("a hook\nis missing")).flush();
    byte[] whole = trace.bytes();
    RecordingViewModel recording = open(Arrays.copyOf(whole, whole.length - 3));

    assertThat(new NoticesViewModel(recording).notices().getValue())
        .anyMatch(notice -> notice.contains("cut off"))
        .anyMatch(notice -> notice.contains("1 event was lost"))
        .contains("A hook\\nis missing");
    assertThat(new GaugesViewModel(recording, () -> 0).reading().getValue().lost()).isEqualTo(1);
  }

  private RecordingViewModel open(byte[] trace) throws IOException {
    Path file = Files.write(folder.resolve("test.zombies"), trace);
    return RecordingViewModel.of(file, load(file), List.of(), desktop);
  }
}
