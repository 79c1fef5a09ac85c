package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import java.util.List;

/** What all processes of a recording share: the database's tables, and the memory beside them. */
final class Tables {
  private static final int CACHED_CHUNKS = 4;

  final MemoryBudget budget = new MemoryBudget();
  final PagedTable definitions;
  final PackedTable chunks;
  final PackedTable pulses;
  final PackedTable collected;
  final PackedTable checkpoints;
  final Repeats repeats;

  /** Events of living objects that were born in an earlier chunk. */
  final EventIndex carried;

  /** Events of objects that are dead, or whose birth is unknown. */
  final EventIndex late;

  final Cache<Chunk, List<Event>> decodedChunks = new Cache<>(CACHED_CHUNKS);
  final DefinitionCache resolved = new DefinitionCache();

  private final NoteWriter packer = new NoteWriter();

  Tables(Database database, Tuning tuning) {
    definitions = new PagedTable(new PackedTable(database, "definition"), tuning.definitionBytes());
    chunks = new PackedTable(database, "chunk");
    pulses = new PackedTable(database, "pulse");
    collected = new PackedTable(database, "collected");
    checkpoints = new PackedTable(database, "census");
    repeats = new Repeats(database);
    carried =
        new EventIndex(
            new PackedTable(database, "carried"), budget, tuning.shelves(), tuning.blockBytes());
    late =
        new EventIndex(
            new PackedTable(database, "late"), budget, tuning.shelves(), tuning.blockBytes());
  }

  byte[] pack(Note note) {
    packer.write(note);
    return packer.drain();
  }
}
