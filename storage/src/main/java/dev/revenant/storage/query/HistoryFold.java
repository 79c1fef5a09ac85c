package dev.revenant.storage.query;

import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.storage.ingest.RecordedProcess;
import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Relations;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.replay.ReplayedLifetime;
import java.util.ArrayList;
import java.util.List;

/**
 * Folds one lifetime's events, up to a playhead, into its state, its ties and some of its steps.
 */
final class HistoryFold {
  final ReplayedLifetime state;

  private final RecordedProcess process;
  private final long playhead;
  private final StepWindow window;
  private final List<LifetimeId> children = new ArrayList<>();
  private long parent;
  private long causeOfDeath;
  private long earlierLife;

  HistoryFold(RecordedProcess process, long id, long playhead, StepWindow window) {
    this.process = process;
    this.state = new ReplayedLifetime(id);
    this.playhead = playhead;
    this.window = window;
    process.forEachMention(id, playhead, this::add);
  }

  private void add(Event event) {
    if (event.time > playhead) {
      return;
    }
    if (event.lifetime != state.id) {
      if (children.size() < Relations.MOST_CHILDREN) {
        children.add(new LifetimeId(process.number, event.lifetime));
      }
      return;
    }
    state.apply(event);
    window.add(event, state);
    long other = event.related == state.id ? 0 : event.related;
    if (event.kind.isBirth()) {
      earlierLife = other;
    } else if (event.isDeath()) {
      causeOfDeath = other;
    } else if (event.kind == EventKind.CHILD_OF) {
      parent = other;
    }
  }

  Relations relations() {
    return new Relations(
        LifetimeId.orNull(process.number, parent),
        List.copyOf(children),
        LifetimeId.orNull(process.number, causeOfDeath),
        LifetimeId.orNull(process.number, earlierLife));
  }

  List<Step> steps() {
    return window.steps(process);
  }
}
