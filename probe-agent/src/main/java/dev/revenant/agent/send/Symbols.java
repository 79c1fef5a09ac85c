package dev.revenant.agent.send;

import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives names the numbers by which events refer to them. The empty name is 0. */
public final class Symbols {
  private final Journal journal;
  private final Map<String, Integer> ids = new HashMap<>(Map.of("", 0));
  private final List<String> texts = new ArrayList<>(List.of(""));

  public Symbols(Journal journal) {
    this.journal = journal;
  }

  public int idOf(String text) {
    synchronized (journal) {
      Integer known = ids.get(text);
      if (known != null) {
        return known;
      }
      int id = texts.size();
      texts.add(text);
      journal.note(new Note.Symbol(id, text));
      ids.put(text, id);
      return id;
    }
  }

  public String textOf(int id) {
    synchronized (journal) {
      return texts.get(id);
    }
  }
}
