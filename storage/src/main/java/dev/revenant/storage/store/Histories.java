package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.model.recording.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers queries about single lifetimes. */
final class Histories {
  /** Of a longer history, both ends are loaded. */
  static final int MOST_STEPS = 500_000;

  private final Recording recording;
  private final Lookahead lookahead;

  Histories(Recording recording, Lookahead lookahead) {
    this.recording = recording;
    this.lookahead = lookahead;
  }

  Optional<History> history(LifetimeId id, long playhead) {
    RecordedProcess process = processOf(id);
    if (process == null) {
      return Optional.empty();
    }
    Biography biography = read(process, id.number(), playhead, StepWindow.ends(MOST_STEPS / 2));
    return describe(process, biography.life, playhead)
        .map(
            lifetime -> {
              List<Step> steps = biography.steps();
              List<Loss> losses = losses(process, lifetime, steps, playhead);
              return new History(lifetime, steps, biography.relations(), losses);
            });
  }

  Page<Step> steps(LifetimeId id, long playhead, long offset, int limit) {
    RecordedProcess process = processOf(id);
    if (process == null) {
      return new Page<>(List.of(), 0);
    }
    Biography biography = read(process, id.number(), playhead, StepWindow.page(offset, limit));
    return new Page<>(biography.steps(), biography.life.steps);
  }

  Optional<Lifetime> lifetime(LifetimeId id, long playhead) {
    RecordedProcess process = processOf(id);
    return process == null
        ? Optional.empty()
        : describe(process, outline(process, id.number(), playhead).life, playhead);
  }

  List<Lifetime> earlierLives(LifetimeId id, int limit) {
    RecordedProcess process = processOf(id);
    List<Lifetime> lives = new ArrayList<>();
    if (process == null) {
      return lives;
    }
    Biography later = outline(process, id.number(), Scope.END);
    while (lives.size() < limit) {
      LifetimeId earlier = later.relations().earlierLife();
      // Ids rise with births, so this also ends any circle.
      if (earlier == null || earlier.number() >= later.life.id) {
        break;
      }
      later = outline(process, earlier.number(), Scope.END);
      describe(process, later.life, Scope.END).ifPresent(lives::add);
    }
    return lives;
  }

  /** A lifetime's state and ties, without its steps. */
  Biography outline(RecordedProcess process, long id, long playhead) {
    return read(process, id, playhead, StepWindow.page(0, 0));
  }

  Biography read(RecordedProcess process, long id, long playhead, StepWindow window) {
    Biography biography = new Biography(process, id, playhead, window);
    long key = EventIndex.key(process.number, id);
    Chunk chunk = process.journal.birthChunk(id);
    if (chunk != null) {
      long highest = chunk.highestBefore;
      for (Event event : process.journal.eventsOf(chunk)) {
        highest = Census.isNewBirth(event, highest) ? event.lifetime : highest;
        if (highest >= id) {
          biography.add(event);
        }
      }
      process.tables.carried.forEach(key, chunk.firstRow, biography::wantsMore, biography::add);
    }
    process.tables.late.forEach(key, 0, () -> true, biography::add);
    lookahead.forEach(process, id, biography::add);
    return biography;
  }

  /** Empty if nothing is known of the lifetime by the playhead. */
  static Optional<Lifetime> describe(RecordedProcess process, Life life, long playhead) {
    Optional<RecordedHit> hit =
        process.hitsOn(life.id).stream().filter(each -> each.time <= playhead).findFirst();
    Lifetime.Beginning beginning = beginning(process, life);
    if (life.steps == 0 && hit.isEmpty()) {
      return Optional.empty();
    }
    Definitions names = process.definitions;
    Note.Type type = names.type(life.type);
    // Without a birth, only a hit tells the class, and that the death went missing too.
    Optional<RecordedHit> witness = life.hasBirth ? Optional.empty() : hit;
    long born = life.steps == 0 ? hit.orElseThrow().time : life.born;
    long ended = life.isLiving() ? witness.map(each -> each.time).orElse(Scope.END) : life.ended;
    return Optional.of(
        new Lifetime(
            new LifetimeId(process.number, life.id),
            witness.map(each -> classOf(each.note, life.id)).orElse(type.className()),
            type.profile(),
            type.traits(),
            state(life, ended),
            beginning,
            born,
            ended,
            life.count,
            life.bytes,
            life.steps,
            names.thread(life.thread),
            names.stack(life.stack),
            names.symbol(life.test),
            life.kept));
  }

  private @Nullable RecordedProcess processOf(LifetimeId id) {
    boolean possible = id.number() >= 0 && id.number() <= Limits.LIFETIME_ID;
    return possible ? recording.process(id.process()) : null;
  }

  private static String classOf(Note.Hit hit, long lifetime) {
    return hit.lifetime() == lifetime ? hit.className() : hit.viewClass();
  }

  private static Lifetime.State state(Life life, long ended) {
    if (life.collected) {
      return Lifetime.State.COLLECTED;
    }
    return ended == Scope.END ? Lifetime.State.LIVING : Lifetime.State.DEAD;
  }

  private static Lifetime.Beginning beginning(RecordedProcess process, Life life) {
    if (life.hasBirth) {
      return life.firstSeen ? Lifetime.Beginning.BEFORE_ATTACH : Lifetime.Beginning.RECORDED;
    }
    return life.id <= process.journal.highestTrimmed()
        ? Lifetime.Beginning.TRIMMED
        : Lifetime.Beginning.MISSING;
  }

  private static List<Loss> losses(
      RecordedProcess process, Lifetime lifetime, List<Step> steps, long playhead) {
    long from = lifetime.beginning() == Lifetime.Beginning.MISSING ? 0 : lifetime.born();
    List<Loss> losses = new ArrayList<>();
    for (Loss loss : process.losses) {
      boolean overlaps = loss.to() >= from && loss.from() <= lifetime.ended();
      if (loss.from() <= playhead
          && (loss.lifetime() == null ? overlaps : lifetime.id().equals(loss.lifetime()))) {
        losses.add(loss);
      }
    }
    if (lifetime.steps() > steps.size()) {
      losses.add(
          new Loss(
              process.number,
              lifetime.steps() - steps.size(),
              steps.get(MOST_STEPS / 2 - 1).time(),
              steps.get(MOST_STEPS / 2).time(),
              lifetime.id(),
              "the history is too long to show whole; an export has every step"));
    }
    return List.copyOf(losses);
  }
}
