package dev.revenant.storage.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.ThreadInfo;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.Summary;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadTraceTest {
  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm();

  @Test
  void whatIsNoTraceGetsItsOwnMessage() throws IOException {
    byte[] newer = trace.bytes();
    newer[StreamHeader.LENGTH - 1] = 9;

    assertRefused(folder, "it is a folder, not a trace");
    assertRefused(folder.resolve("absent"), "there is no such file");
    assertRefused(write(new byte[0]), "it is empty");
    assertRefused(write("<html>".getBytes(UTF_8)), "it is not a Revenant trace");
    assertRefused(
        write(newer),
        "it has format 9, and this Revenant reads up to format " + StreamHeader.VERSION);
  }

  @Test
  void aTraceCutAtAnyByteOpensUpToItsLastWholeFrame() throws IOException {
    jvm.release(jvm.birth("B", 1)).flush().birth("B", 1);
    jvm.exit();
    byte[] bytes = trace.bytes();
    TreeMap<Integer, Long> eventsByEnd = new TreeMap<>(Map.of(0, 0L));
    int end = StreamHeader.LENGTH;
    for (Frame frame : trace.frames()) {
      int more =
          frame.kind() == Frame.Kind.EVENTS ? new EventReader(frame.payload()).remaining() : 0;
      end += frame.stored().length;
      eventsByEnd.put(end, eventsByEnd.lastEntry().getValue() + more);
    }

    for (int length = 1; length < bytes.length; length++) {
      Summary summary = summarize(Arrays.copyOf(bytes, length));
      assertThat(summary.complete()).isFalse();
      assertThat(summary.notices()).singleElement().asString().startsWith("The trace is cut off");
      assertThat(summary.events()).isEqualTo(eventsByEnd.floorEntry(length).getValue());
    }
    assertThat(summarize(bytes).complete()).isTrue();
  }

  @Test
  void aDamagedFrameEndsTheTraceThere() throws IOException {
    jvm.birth("B", 1);
    int intact =
        StreamHeader.LENGTH + trace.frames().stream().mapToInt(f -> f.stored().length).sum();
    jvm.birth("B", 1);
    jvm.exit();
    byte[] bytes = trace.bytes();
    bytes[intact + Frame.HEADER_LENGTH + 1]++;

    Summary summary = summarize(bytes);

    assertThat(summary.events()).isEqualTo(1);
    assertThat(summary.complete()).isFalse();
    assertThat(summary.notices())
        .singleElement()
        .asString()
        .startsWith("The trace is damaged at byte " + intact + ": a frame fails its checksum.");
  }

  @Test
  void bytesAfterTheEndAreReported() throws IOException {
    jvm.exit();
    byte[] bytes = trace.bytes();

    assertThat(summarize(Arrays.copyOf(bytes, bytes.length + 1)).notices())
        .singleElement()
        .asString()
        .contains("after its end mark");
  }

  @Test
  void absurdIdsAndTimesAreRefusedAndMakeNoLeaks() throws IOException {
    jvm.birth("B", 1);
    jvm.flush().with(event -> event.lifetime = Long.MAX_VALUE).birth("B", 1);
    jvm.exit();
    trace.jvm(Long.MAX_VALUE - TraceBuilder.EPOCH_NANOS).pause(1L << 62).birth("B", 1);

    try (Store store = Store.load(write(trace.bytes()), Progress.NONE)) {
      assertThat(store.leaks(Scope.ALL)).isEmpty();
      assertThat(store.summary().notices()).hasSize(2).allMatch(n -> n.contains("exceeds a limit"));
    }
  }

  @Test
  void undefinedIdsGetPlaceholders() throws IOException {
    jvm.note(new Note.Stack(900, List.of(901)));
    long id = jvm.with(e -> e.symbol = e.thread = e.test = e.stack = 900).birth("B", 1);

    try (Store store = Store.load(write(trace.bytes()), Progress.NONE)) {
      Lifetime lifetime = store.lifetime(jvm.id(id), Scope.END).orElseThrow();
      assertThat(lifetime.className()).isEqualTo("unknown class");
      assertThat(lifetime.birthThread()).isEqualTo(ThreadInfo.UNKNOWN);
      assertThat(lifetime.birthStack().frames()).hasSize(1);
    }
  }

  private void assertRefused(Path path, String reason) {
    assertThatThrownBy(() -> Store.open(path)).hasMessage("cannot read " + path + ": " + reason);
  }

  private Summary summarize(byte[] bytes) throws IOException {
    try (Store store = Store.load(write(bytes), Progress.NONE)) {
      return store.summary();
    }
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("t.zombies"), bytes);
  }
}
