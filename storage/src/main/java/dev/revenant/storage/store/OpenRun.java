package dev.revenant.storage.store;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The events that an {@link EventIndex} has not yet written. They are kept as numbers side by side:
 * as objects, they would live just long enough to cost the garbage collector the most.
 */
final class OpenRun {
  private static final List<EventKind> KINDS = List.of(EventKind.values());
  private static final int LONGS_PER_EVENT = 8;
  private static final int NOTE_CHARS_PER_EVENT = 32;
  private static final int NONE = -1;

  private final LongArrayList fields = new LongArrayList();
  private final IntObjectHashMap<String> notes = new IntObjectHashMap<>();

  /** Chains each key's events, from its latest back to its first. */
  private final LongIntHashMap latest = new LongIntHashMap();

  private final IntArrayList previous = new IntArrayList();
  private long weight;

  @SuppressWarnings("EnumOrdinal") // It never leaves this object.
  void add(long key, Event event) {
    int index = previous.size();
    int slot = latest.indexOf(key);
    if (latest.indexExists(slot)) {
      previous.add(latest.indexReplace(slot, index));
    } else {
      latest.indexInsert(slot, key, index);
      previous.add(NONE);
    }
    fields.add(event.lifetime, event.time);
    fields.add(event.value, event.related);
    fields.add(pair(event.kind.ordinal(), event.thread), pair(event.count, event.stack));
    fields.add(pair(event.symbol, event.view), pair(event.owner, event.test));
    weight++;
    if (event.note != null) {
      notes.put(index, event.note);
      weight += 1 + event.note.length() / NOTE_CHARS_PER_EVENT;
    }
  }

  /** Its memory, as a number of plain events. */
  long weight() {
    return weight;
  }

  long[] sortedKeys() {
    long[] keys = latest.keys().toArray();
    Arrays.sort(keys);
    return keys;
  }

  List<Event> eventsOf(long key) {
    List<Event> events = new ArrayList<>();
    for (int index = latest.getOrDefault(key, NONE); index != NONE; index = previous.get(index)) {
      events.add(event(index));
    }
    Collections.reverse(events);
    return events;
  }

  void clear() {
    fields.elementsCount = 0;
    notes.clear();
    latest.clear();
    previous.clear();
    weight = 0;
  }

  private Event event(int index) {
    long[] all = fields.buffer;
    int at = index * LONGS_PER_EVENT;
    Event event = new Event();
    event.reset(KINDS.get(first(all[at + 4])), all[at], all[at + 1]);
    event.value = all[at + 2];
    event.related = all[at + 3];
    event.thread = (int) all[at + 4];
    event.count = first(all[at + 5]);
    event.stack = (int) all[at + 5];
    event.symbol = first(all[at + 6]);
    event.view = (int) all[at + 6];
    event.owner = first(all[at + 7]);
    event.test = (int) all[at + 7];
    event.note = notes.isEmpty() ? null : notes.get(index);
    return event;
  }

  private static long pair(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  private static int first(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }
}
