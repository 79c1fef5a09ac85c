package dev.revenant.agent.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.WireException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private record Row(EventKind kind, long lifetime, long time) {}

  @Test
  void aBirthWhoseThreadWasOvertakenWaitsForTheLowerIds() throws WireException {
    List<Row> overtaken = List.of(birth(3, 10), release(3, 60));
    List<Row> other = List.of(birth(1, 20), birth(2, 30), release(1, 50), release(2, 70));

    assertThat(merge(1, List.of(overtaken, other)))
        .containsExactly(
            birth(1, 20),
            birth(2, 30),
            birth(3, 30),
            release(1, 50),
            release(3, 60),
            release(2, 70));
  }

  @Test
  void aBirthThatAnErrorCostHoldsNothingUp() throws WireException {
    assertThat(merge(1, List.of(List.of(birth(4, 10)), List.of(birth(2, 20), release(2, 30)))))
        .extracting(Row::lifetime)
        .containsExactly(2L, 2L, 4L);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 32})
  void anyInterleavingIsRestoredAcrossFrames(int laneCount) throws WireException {
    Random random = new Random(laneCount);
    List<List<Row>> lanes = Stream.<List<Row>>generate(ArrayList::new).limit(laneCount).toList();
    List<Row> truth = new ArrayList<>();
    long lastId = 100;
    for (long time = 1; truth.size() < 20_000; time += 1 + random.nextInt(500)) {
      Row row =
          random.nextInt(4) == 0
              ? birth(++lastId, time)
              : release(1 + random.nextLong(lastId), time);
      lanes.get(random.nextInt(laneCount)).add(row);
      truth.add(row);
    }

    assertThat(merge(101, lanes)).isEqualTo(truth);
  }

  private static Row birth(long lifetime, long time) {
    return new Row(EventKind.BIRTH, lifetime, time);
  }

  private static Row release(long lifetime, long time) {
    return new Row(EventKind.RELEASE, lifetime, time);
  }

  private static List<Row> merge(long firstBirth, List<List<Row>> lanes) throws WireException {
    List<Row> rows = new ArrayList<>();
    for (byte[] payload :
        new Batch(lanes.stream().map(BatchTest::pack).toList(), firstBirth).merge()) {
      EventReader reader = new EventReader(payload);
      for (Event event = new Event(); reader.next(event); ) {
        rows.add(new Row(event.kind, event.lifetime, event.time));
      }
    }
    return rows;
  }

  private static List<byte[]> pack(List<Row> lane) {
    List<byte[]> payloads = new ArrayList<>();
    EventWriter writer = new EventWriter();
    Event event = new Event();
    for (Row row : lane) {
      if (writer.count() == 500) {
        payloads.add(writer.drain());
      }
      event.reset(row.kind, row.lifetime, row.time);
      writer.write(event);
    }
    payloads.add(writer.drain());
    return payloads;
  }
}
