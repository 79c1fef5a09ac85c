package dev.revenant.storage.replay;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import dev.revenant.agent.wire.ByteSink;
import dev.revenant.agent.wire.ByteSource;
import dev.revenant.agent.wire.WireException;
import dev.revenant.storage.db.StoreException;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** How many lifetimes of each type were born in some period, and how many bytes were allocated. */
public final class Births {
  /** The figures of one type. */
  public static final class OfType {
    public final int type;
    public long recorded;
    public long trimmed;
    public long bytes;

    private OfType(int type) {
      this.type = type;
    }
  }

  private final IntObjectHashMap<OfType> types = new IntObjectHashMap<>();

  public static Births unpack(byte[] packed) {
    Births births = new Births();
    try {
      for (ByteSource in = new ByteSource(packed); in.hasMore(); ) {
        OfType each = births.of(in.unsignedInt());
        each.recorded = in.signed();
        each.trimmed = in.signed();
        each.bytes = in.signed();
      }
    } catch (WireException e) {
      throw StoreException.unreadable(e);
    }
    return births;
  }

  public byte[] pack() {
    ByteSink out = new ByteSink(64);
    forEach(
        each -> {
          out.unsigned(each.type);
          out.signed(each.recorded);
          out.signed(each.trimmed);
          out.signed(each.bytes);
        });
    return out.toArray();
  }

  /** Takes what an event added. Objects that come without a step are trimmed ones. */
  public void add(int type, long steps, long objects, long bytes) {
    if (Deltas.allocates(objects, bytes)) {
      OfType births = of(type);
      births.recorded += steps > 0 ? objects : 0;
      births.trimmed += steps > 0 ? 0 : objects;
      births.bytes += bytes;
    }
  }

  public void forEach(Consumer<OfType> action) {
    for (ObjectCursor<OfType> each : types.values()) {
      action.accept(each.value);
    }
  }

  public long recorded(IntPredicate typeIsWanted) {
    long count = 0;
    for (ObjectCursor<OfType> each : types.values()) {
      count += typeIsWanted.test(each.value.type) ? each.value.recorded : 0;
    }
    return count;
  }

  private OfType of(int type) {
    OfType births = types.get(type);
    if (births == null) {
      births = new OfType(type);
      types.put(type, births);
    }
    return births;
  }
}
