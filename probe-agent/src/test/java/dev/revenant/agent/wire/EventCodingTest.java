package dev.revenant.agent.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventCodingTest {
  @Test
  void anyEventsComeBackAsWritten() throws WireException {
    Random random = new Random(1);
    EventWriter writer = new EventWriter();
    for (int round = 0; round < 200; round++) {
      List<Event> events = randomEvents(random, random.nextInt(50));
      events.forEach(writer::write);

      assertThat(readAll(writer.drain()))
          .map(EventCodingTest::fields)
          .isEqualTo(events.stream().map(EventCodingTest::fields).toList());
    }
  }

  @Test
  void aTimeThatFallsIsHeldAtThePreviousOne() throws WireException {
    EventWriter writer = new EventWriter();
    Event event = new Event();
    for (long time : new long[] {50, 40, 60}) {
      event.reset(EventKind.ACCESS, 1, time);
      writer.write(event);
    }

    assertThat(readAll(writer.drain())).map(read -> read.time).containsExactly(50L, 50L, 60L);
  }

  @Test
  void aPayloadThatIsCutOrPaddedIsRefused() {
    EventWriter writer = new EventWriter();
    randomEvents(new Random(2), 10).forEach(writer::write);
    byte[] payload = writer.drain();

    IntStream.rangeClosed(0, payload.length + 1)
        .filter(length -> length != payload.length)
        .mapToObj(length -> Arrays.copyOf(payload, length))
        .forEach(bad -> assertThatThrownBy(() -> readAll(bad)).isInstanceOf(WireException.class));
  }

  @Test
  void tooManyEventsAreRefusedBeforeAnyIsRead() {
    ByteSink payload = new ByteSink(16);
    payload.unsigned(Limits.EVENTS_PER_FRAME + 1);

    assertThatThrownBy(() -> new EventReader(payload.toArray()))
        .hasMessage("a frame's number of events is 65537; the limit is 65536");
  }

  @Test
  void changedBytesGiveEventsInRangeOrARefusal() {
    Random random = new Random(3);
    EventWriter writer = new EventWriter();
    int refused = 0;
    for (int round = 0; round < 5_000; round++) {
      randomEvents(random, 5).forEach(writer::write);
      byte[] payload = writer.drain();
      payload[random.nextInt(payload.length)] = (byte) random.nextInt();
      try {
        assertThat(readAll(payload)).allMatch(e -> e.lifetime > 0 && e.time >= 0 && e.count >= 0);
      } catch (WireException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 4_999);
  }

  private static List<Event> readAll(byte[] payload) throws WireException {
    List<Event> events = new ArrayList<>();
    EventReader reader = new EventReader(payload);
    for (Event event = new Event(); reader.next(event); event = new Event()) {
      events.add(event);
    }
    return events;
  }

  private static List<Event> randomEvents(Random random, int count) {
    List<Event> events = new ArrayList<>();
    long time = 0;
    while (events.size() < count) {
      Event event = new Event();
      EventKind kind = List.of(EventKind.values()).get(random.nextInt(EventKind.values().length));
      time += number(random, 50);
      event.reset(kind, 1 + number(random, 46), time);
      event.thread = kind.isStep() ? (int) number(random, 31) : 0;
      event.count = (int) number(random, 31);
      event.stack = (int) number(random, 31);
      event.symbol = (int) number(random, 31);
      event.value = number(random, 63);
      event.related = number(random, 46);
      event.view = (int) number(random, 31);
      event.owner = (int) number(random, 31);
      event.test = (int) number(random, 31);
      event.access = List.of(AccessKind.values()).get(random.nextInt(AccessKind.values().length));
      event.party = (int) number(random, 31);
      event.note = random.nextInt(4) == 0 ? "größe 🧟 " + time : null;
      events.add(event);
    }
    return events;
  }

  /** Absent half of the time, and otherwise of any length up to that many bits. */
  private static long number(Random random, int bits) {
    return random.nextBoolean() ? 0 : random.nextLong() >>> (63 - random.nextInt(bits));
  }

  private static List<Object> fields(Event e) {
    return Arrays.asList(
        e.kind,
        e.lifetime,
        e.time,
        e.thread,
        e.count,
        e.stack,
        e.symbol,
        e.value,
        e.related,
        e.view,
        e.owner,
        e.test,
        e.access,
        e.party,
        e.note);
  }
}
