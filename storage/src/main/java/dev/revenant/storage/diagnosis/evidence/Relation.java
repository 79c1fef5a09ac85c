package dev.revenant.storage.diagnosis.evidence;

import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A tie between the diagnosed lifetime and another, with a sentence that says what it means. */
public record Relation(Kind kind, LifetimeId lifetime, String sentence) {
  private static final int MOST_OF_A_KIND = 5;

  /** What the other lifetime is to the diagnosed one. */
  public enum Kind {
    /** The call was made on a view; the lifetime is the one whose count it shares. */
    VIEW,
    CHILD,
    PARENT,
    CAUSE_OF_DEATH,
    EARLIER_LIFE;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  static List<Relation> allOf(Store store, History history, List<Hit> hits, long playhead) {
    Lifetime self = history.lifetime();
    List<Relation> all = new ArrayList<>();
    hits.stream()
        .filter(hit -> hit.child() != null || !hit.viewClass().isEmpty())
        .map(hit -> called(hit, self))
        .distinct()
        .limit(MOST_OF_A_KIND)
        .forEach(all::add);
    Optional.ofNullable(history.relations().parent())
        .flatMap(id -> store.lifetime(id, playhead))
        .map(parent -> of(Kind.PARENT, parent, "Its parent is %s, born%s."))
        .ifPresent(all::add);
    Optional.ofNullable(history.relations().causeOfDeath())
        .flatMap(id -> store.lifetime(id, playhead))
        .map(cause -> of(Kind.CAUSE_OF_DEATH, cause, "It died with %s, born%s."))
        .ifPresent(all::add);
    for (Lifetime earlier : store.earlierLives(self.id(), MOST_OF_A_KIND)) {
      all.add(of(Kind.EARLIER_LIFE, earlier, "The same Java object lived before as %s, born%s."));
    }
    return List.copyOf(all);
  }

  private static Relation called(Hit hit, Lifetime self) {
    String called = "The call was made on " + Names.simple(hit.viewClass());
    LifetimeId child = hit.child();
    if (child == null) {
      String sentence = called + ", a view that shares the count of " + Names.of(self) + ".";
      return new Relation(Kind.VIEW, self.id(), sentence);
    }
    String sentence = called + " #" + child.number() + ", a child of " + Names.of(self) + ".";
    return new Relation(Kind.CHILD, child, sentence);
  }

  private static Relation of(Kind kind, Lifetime other, String form) {
    String birth =
        Callers.owners(other.birthStack())
            .findFirst()
            .map(frame -> " at " + Names.of(frame))
            .orElse(" on thread " + Names.of(other.birthThread()));
    return new Relation(kind, other.id(), String.format(form, Names.of(other), birth));
  }
}
