package dev.revenant.storage.store;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Relations;
import dev.revenant.storage.model.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * Folds one lifetime's events, up to a playhead, into its state, its ties and some of its steps.
 */
final class Biography {
  final Life life;

  private final RecordedProcess process;
  private final long playhead;
  private final StepWindow window;
  private final List<LifetimeId> children = new ArrayList<>();
  private long parent;
  private long causeOfDeath;
  private long earlierLife;
  private long latest = -1;
  private boolean pastPlayhead;

  Biography(RecordedProcess process, long id, long playhead, StepWindow window) {
    this.process = process;
    this.life = new Life(id);
    this.playhead = playhead;
    this.window = window;
  }

  static boolean mentions(Event event, long lifetime) {
    return event.lifetime == lifetime
        ? !event.kind.isTrimmed()
        : event.kind == EventKind.CHILD_OF && event.related == lifetime;
  }

  /** Takes any event of the process, in order. */
  void add(Event event) {
    pastPlayhead = event.time > playhead;
    if (pastPlayhead || !mentions(event, life.id)) {
      return;
    }
    if (event.lifetime != life.id) {
      if (children.size() < Relations.MOST_CHILDREN) {
        children.add(new LifetimeId(process.number, event.lifetime));
      }
      return;
    }
    latest = event.time;
    life.apply(event);
    window.add(event, life);
    long other = event.related == life.id ? 0 : event.related;
    if (event.kind.isBirth()) {
      earlierLife = other;
    } else if (event.isDeath()) {
      causeOfDeath = other;
    } else if (event.kind == EventKind.CHILD_OF) {
      parent = other;
    }
  }

  /** Whether later events of a living object could still add to it. */
  boolean wantsMore() {
    return life.hasBirth && life.isLiving() && !pastPlayhead;
  }

  /** The time of its latest event, or -1. */
  long latest() {
    return latest;
  }

  Relations relations() {
    return new Relations(
        process.idOrNull(parent),
        List.copyOf(children),
        process.idOrNull(causeOfDeath),
        process.idOrNull(earlierLife));
  }

  List<Step> steps() {
    return window.steps(process);
  }
}
