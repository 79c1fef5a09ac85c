package dev.revenant.storage.query;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Loss;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.replay.ReplayedLifetime;
import dev.revenant.storage.table.Definitions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers queries about single lifetimes. */
public final class Histories {
  /** Of a longer history, both ends are loaded. */
  public static final int MOST_STEPS = 500_000;

  private final LoadedTrace trace;

  public Histories(LoadedTrace trace) {
    this.trace = trace;
  }

  public Optional<History> history(LifetimeId id, long playhead) {
    RecordedProcess process = processOf(id);
    if (process == null) {
      return Optional.empty();
    }
    HistoryFold fold =
        new HistoryFold(process, id.number(), playhead, StepWindow.ends(MOST_STEPS / 2));
    return describe(process, fold.state, playhead)
        .map(
            lifetime -> {
              List<Step> steps = fold.steps();
              List<Loss> losses = losses(process, lifetime, steps, playhead);
              return new History(lifetime, steps, fold.relations(), losses);
            });
  }

  public Page<Step> steps(LifetimeId id, long playhead, long offset, int limit) {
    RecordedProcess process = processOf(id);
    if (process == null) {
      return new Page<>(List.of(), 0);
    }
    HistoryFold fold =
        new HistoryFold(process, id.number(), playhead, StepWindow.page(offset, limit));
    return new Page<>(fold.steps(), fold.state.steps);
  }

  public Optional<Lifetime> lifetime(LifetimeId id, long playhead) {
    RecordedProcess process = processOf(id);
    return process == null
        ? Optional.empty()
        : describe(process, outline(process, id.number(), playhead).state, playhead);
  }

  public List<Lifetime> earlierLives(LifetimeId id, int limit) {
    RecordedProcess process = processOf(id);
    List<Lifetime> lives = new ArrayList<>();
    if (process == null) {
      return lives;
    }
    HistoryFold later = outline(process, id.number(), Scope.END);
    while (lives.size() < limit) {
      LifetimeId earlier = later.relations().earlierLife();
      // Ids rise with births, so this also ends any circle.
      if (earlier == null || earlier.number() >= later.state.id) {
        break;
      }
      later = outline(process, earlier.number(), Scope.END);
      describe(process, later.state, Scope.END).ifPresent(lives::add);
    }
    return lives;
  }

  /** Up to 100 of a process's lifetimes whose death freed native memory, the last to die first. */
  public List<Lifetime> lastNativeDeaths(int number, int limit) {
    return Stream.ofNullable(trace.process(number))
        .flatMap(process -> process.events.nativeDeaths().boxed())
        .limit(limit)
        .flatMap(id -> lifetime(new LifetimeId(number, id), Scope.END).stream())
        .toList();
  }

  /** The id of the stack at which a lifetime was born. */
  public int birthStack(LifetimeId id) {
    RecordedProcess process = processOf(id);
    return process == null ? 0 : outline(process, id.number(), Scope.END).state.stack;
  }

  /** A lifetime's state and ties, without its steps. */
  static HistoryFold outline(RecordedProcess process, long id, long playhead) {
    return new HistoryFold(process, id, playhead, StepWindow.page(0, 0));
  }

  /** Empty if nothing is known of the lifetime by the playhead. */
  static Optional<Lifetime> describe(
      RecordedProcess process, ReplayedLifetime state, long playhead) {
    // Without a birth, only a hit tells the class, and that the death went missing too.
    Optional<Hit> witness =
        state.hasBirth
            ? Optional.empty()
            : process.hits.firstOn(state.id).filter(hit -> hit.time() <= playhead);
    Lifetime.Beginning beginning = beginning(process, state);
    if (state.steps == 0 && witness.isEmpty()) {
      return Optional.empty();
    }
    Definitions names = process.definitions;
    Note.Type type = names.type(state.type);
    long born = state.steps == 0 ? witness.orElseThrow().time() : state.born;
    long ended = state.isLiving() ? witness.map(Hit::time).orElse(Scope.END) : state.ended;
    return Optional.of(
        new Lifetime(
            new LifetimeId(process.number, state.id),
            witness.map(each -> classOf(each, state.id)).orElse(type.className()),
            type.profile(),
            type.traits(),
            stateOf(state, ended),
            beginning,
            born,
            ended,
            state.count,
            state.bytes,
            state.steps,
            names.thread(state.thread),
            names.stack(state.stack),
            names.symbol(state.test),
            state.kept));
  }

  private @Nullable RecordedProcess processOf(LifetimeId id) {
    boolean possible = id.number() >= 0 && id.number() <= Limits.LIFETIME_ID;
    return possible ? trace.process(id.process()) : null;
  }

  private static String classOf(Hit hit, long lifetime) {
    return hit.lifetime().number() == lifetime ? hit.className() : hit.viewClass();
  }

  private static Lifetime.State stateOf(ReplayedLifetime state, long ended) {
    if (state.collected) {
      return Lifetime.State.COLLECTED;
    }
    return ended == Scope.END ? Lifetime.State.LIVING : Lifetime.State.DEAD;
  }

  private static Lifetime.Beginning beginning(RecordedProcess process, ReplayedLifetime state) {
    if (state.hasBirth) {
      return state.firstSeen ? Lifetime.Beginning.BEFORE_ATTACH : Lifetime.Beginning.RECORDED;
    }
    return state.id <= process.events.highestTrimmed()
        ? Lifetime.Beginning.TRIMMED
        : Lifetime.Beginning.MISSING;
  }

  /** A loss after the death matters only if it took the step of a hit. */
  private static long lastNeeded(
      RecordedProcess process, Lifetime lifetime, List<Step> steps, long playhead) {
    Map<HitId, Long> missing = new HashMap<>(process.hits.timesOn(lifetime.id().number()));
    steps.forEach(step -> missing.remove(step.hit()));
    return missing.values().stream()
        .filter(time -> time <= playhead)
        .reduce(lifetime.ended(), Math::max);
  }

  private static List<Loss> losses(
      RecordedProcess process, Lifetime lifetime, List<Step> steps, long playhead) {
    long from = lifetime.beginning() == Lifetime.Beginning.MISSING ? 0 : lifetime.born();
    long to =
        process.losses.events() == 0
            ? lifetime.ended()
            : lastNeeded(process, lifetime, steps, playhead);
    List<Loss> losses = new ArrayList<>(process.losses.touching(lifetime.id().number(), from, to));
    losses.removeIf(loss -> loss.from() > playhead);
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
