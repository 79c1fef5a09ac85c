package dev.revenant.agent.track.check;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.wire.Note;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a new hit from a repeat, and counts the repeats. The journal's monitor guards it. */
public final class HitSites {
  /** Past this many, as in a recursion, hits that differ only in their stacks share a site. */
  private static final int MOST_SITES = 10_000;

  /** The kind of call, and exactly where it and the death happened. */
  record Key(String call, List<Object> place) {}

  static final class Site {
    final Note.Hit hit;
    final long receipt;
    private long occurrences = 1;
    private long reported = 1;

    Site(Note.Hit hit, long receipt) {
      this.hit = hit;
      this.receipt = receipt;
    }
  }

  private final Journal journal;
  private final Catalog catalog;
  private final Map<Object, Site> sites = new HashMap<>();
  private boolean repeatsToReport;

  public HitSites(Journal journal, Catalog catalog) {
    this.journal = journal;
    this.catalog = catalog;
  }

  Key keyOf(LifetimeState zombie, Hits.Call call, Stack used) {
    String kind = call.kind() + " " + zombie.facts().className() + " " + call.method().name();
    return new Key(
        kind, List.of(kind, callers(used), callers(zombie.deathStack()), zombie.deathOwner()));
  }

  /** Counts the hit at its site, if that is known. */
  @Nullable Site repeat(Key key) {
    synchronized (journal) {
      Site site = sites.getOrDefault(key.place, sites.get(key.call));
      if (site != null) {
        site.occurrences++;
        repeatsToReport = true;
      }
      return site;
    }
  }

  void add(Key key, Site site) {
    sites.put(sites.size() < MOST_SITES ? key.place : key.call, site);
  }

  public void reportRepeats() {
    synchronized (journal) {
      for (Site site : repeatsToReport ? sites.values() : List.<Site>of()) {
        if (site.occurrences > site.reported) {
          journal.note(new Note.Repeated(site.hit.id(), journal.now(), site.occurrences));
          site.reported = site.occurrences;
        }
      }
      repeatsToReport = false;
    }
  }

  /**
   * Without the wrappers that pass the call on, since a library may wrap one object in a hundred.
   */
  private List<StackTraceElement> callers(Stack stack) {
    List<StackTraceElement> frames = List.of(stack.frames());
    int first = 0;
    while (first < frames.size()
        && frames.get(first).getMethodName().equals(frames.get(0).getMethodName())
        && catalog.isLibrary(frames.get(first).getClassName())) {
      first++;
    }
    return frames.subList(first, frames.size());
  }
}
