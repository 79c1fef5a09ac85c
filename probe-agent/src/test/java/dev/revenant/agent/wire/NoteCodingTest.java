package dev.revenant.agent.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NoteCodingTest {
  private static final List<Note> ONE_OF_EACH =
      List.of(
          new Note.Started(
              77,
              "shop.Main --port 1",
              "größe",
              "17.0.1",
              Long.MAX_VALUE,
              true,
              "a=b",
              2,
              128,
              "hs_err.log"),
          new Note.Ended(9, true),
          new Note.Crashed(9, "hs_err.log", "SIGSEGV"),
          new Note.Paused(0, 7, 3, 5, "readInt", 8, 9, Note.PauseOutcome.STALLED),
          new Note.FrameRule("plumbing", "shop.*", "*", ""),
          new Note.CodeSource("shop.Cart", "shop.jar", "1.2"),
          new Note.Symbol(Integer.MAX_VALUE, "readInt"),
          new Note.Type(
              2, "shop.Buffer", "netty", new Note.Traits(Ending.CLOSE, "pin", true, false)),
          new Note.ThreadName(3, 40, "🧟"),
          new Note.Location(4, "shop.Cart", "total", "Cart.java", -2),
          new Note.Stack(5, List.of(4, 300, 4)),
          new Note.ProfileActive("netty", List.of("io.netty.", "shaded.io.netty.")),
          new Note.Warning(Note.Warning.Kind.UNGUARDED, ""),
          new Note.Hit(
              1,
              HitKind.OVER_RELEASE,
              2,
              3,
              4,
              5,
              6,
              "a",
              "b",
              "c",
              "d",
              "e",
              "f",
              "log",
              List.of(new Note.Field("readerIndex", "8"))),
          new Note.Captured(2, 900, "00ff41"),
          new Note.Repeated(1, 2, 3),
          new Note.Resumed(1, 2),
          new Note.Lost(1, 2, 3, 4, "hung"));

  @Test
  void everyKindOfNoteComesBackAsWritten() throws WireException {
    assertThat(ONE_OF_EACH).hasSameSizeAs(Note.class.getPermittedSubclasses());
    assertThat(readAll(payload(ONE_OF_EACH))).isEqualTo(ONE_OF_EACH);
  }

  @Test
  void laterTagsAndFieldsArePassedOver() throws WireException {
    byte[] later = numbers(99, 2, 7, 7, NoteTags.CRASHED, 4, 9, 0, 0, 7, NoteTags.RESUMED, 1, 2);

    assertThat(readAll(later)).containsExactly(new Note.Crashed(9, "", ""), new Note.Resumed(1, 2));
  }

  @Test
  void writersCutWhatReadersWouldRefuse() throws WireException {
    List<Note> oversized =
        List.of(
            new Note.Warning("€".repeat(9_000)), new Note.Stack(1, Collections.nCopies(9_000, 1)));

    assertThat(readAll(payload(oversized)))
        .containsExactly(
            new Note.Warning("€".repeat(Limits.TEXT_CHARS)),
            new Note.Stack(1, Collections.nCopies(Limits.STACK_DEPTH, 1)));
  }

  @Test
  void eachLimitHasItsOwnRefusal() {
    assertThatThrownBy(() -> readAll(numbers(NoteTags.FORMAT_1_WARNING, 1L << 40)))
        .hasMessage("a text's length is 1099511627776; the limit is 6144");
    assertThatThrownBy(() -> readAll(numbers(NoteTags.STACK, 1, 4_097)))
        .hasMessage("a stack's depth is 4097; the limit is 4096");
    assertThatThrownBy(() -> readAll(numbers(NoteTags.FORMAT_1_PROFILE_ACTIVE, 0, 257)))
        .hasMessage("a list's length is 257; the limit is 256");
    assertThatThrownBy(() -> readAll(numbers(NoteTags.ENDED, Long.MAX_VALUE, 0)))
        .hasMessageStartingWith("a time is 9223372036854775807; the limit is");
    assertThatThrownBy(() -> readAll(numbers(0))).hasMessage("a note has the unknown tag 0");
  }

  @Test
  void changedBytesGiveNotesThatCanBeWrittenAgainOrARefusal() {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 5_000; round++) {
      byte[] payload = payload(ONE_OF_EACH);
      payload[random.nextInt(payload.length)] = (byte) random.nextInt();
      List<Note> notes;
      try {
        notes = readAll(payload);
      } catch (WireException e) {
        refused++;
        continue;
      }
      assertThat(payload(notes)).isNotEmpty();
    }
    assertThat(refused).isBetween(1, 4_999);
  }

  private static byte[] numbers(long... values) {
    ByteSink sink = new ByteSink(0);
    LongStream.of(values).forEach(sink::unsigned);
    return sink.toArray();
  }

  private static byte[] payload(List<Note> notes) {
    NoteWriter writer = new NoteWriter();
    notes.forEach(writer::write);
    return writer.drain();
  }

  private static List<Note> readAll(byte[] payload) throws WireException {
    List<Note> notes = new ArrayList<>();
    NoteReader reader = new NoteReader(payload);
    for (Note note = reader.next(); note != null; note = reader.next()) {
      notes.add(note);
    }
    return notes;
  }
}
