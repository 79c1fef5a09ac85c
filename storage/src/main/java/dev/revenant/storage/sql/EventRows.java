package dev.revenant.storage.sql;

import dev.revenant.storage.db.RowSource;
import dev.revenant.storage.ingest.LoadedTrace;
import dev.revenant.storage.ingest.Loader;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.model.recording.TimelineEvent;
import dev.revenant.storage.query.StepScan;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The rows of {@code events}. */
record EventRows(Loader loader, LoadedTrace trace) implements RowSource {
  @Override
  public Batches find(String column, long from, long to) {
    Scope range = column.equals("time") ? Scope.ALL.between(from, to) : Scope.ALL;
    Long only = column.equals("lifetime") && from == to && from != 0 ? Long.valueOf(from) : null;
    return new ProcessBatches(
        loader,
        trace,
        process -> {
          StepScan scan = new StepScan(process, range, only);
          return () -> {
            List<StepScan.Scanned> steps = scan.next();
            return steps == null ? null : new Expansion(steps.iterator());
          };
        });
  }

  @Override
  public OptionalLong count() {
    return loader.query(
        trace,
        () ->
            OptionalLong.of(
                trace.processes().stream().mapToLong(p -> p.events.totals().steps()).sum()));
  }

  private static @Nullable Object value(StepScan.Scanned row, String column) {
    TimelineEvent event = row.resolved();
    Step step = event.step();
    return switch (column) {
      case "process" -> event.lifetime().process();
      case "lifetime" -> event.lifetime().number();
      case "step" -> step.number();
      case "time" -> step.time();
      case "kind" -> step.kind().label();
      case "change" -> step.change();
      case "ref_count" -> step.count();
      case "class_name" -> event.className();
      case "bytes" -> event.bytes();
      case "thread" -> row.event().thread;
      case "thread_name" -> step.thread().name();
      case "stack" -> row.event().stack == 0 ? null : row.event().stack;
      case "caller" -> step.stack().callerText();
      case "method" -> step.method();
      case "view_class" -> step.view();
      case "owner" -> step.owner();
      case "hint" -> step.hint();
      case "access" -> step.kind() == StepKind.ACCESS ? step.access().label() : "";
      case "party" -> step.party();
      case "hit" -> step.hit() == null ? null : step.hit().number();
      default -> throw new IllegalArgumentException(column);
    };
  }

  private static @Nullable Object valueOfTrimmed(StepScan.Scanned row, String column) {
    return switch (column) {
      case "process", "time" -> value(row, column);
      case "lifetime" -> 0L;
      case "kind" -> "trimmed";
      default -> null;
    };
  }

  /** Gives a row for each step, and so for each of the millions that one mark may stand for. */
  private static final class Expansion implements Iterator<Columns> {
    private final Iterator<StepScan.Scanned> steps;
    private Columns row = column -> null;
    private long left;

    Expansion(Iterator<StepScan.Scanned> steps) {
      this.steps = steps;
    }

    @Override
    public boolean hasNext() {
      while (left == 0 && steps.hasNext()) {
        StepScan.Scanned step = steps.next();
        if (step.event().kind.isStep()) {
          row = column -> value(step, column);
          left = 1;
        } else if (step.event().kind.isTrimmed()) {
          row = column -> valueOfTrimmed(step, column);
          left = step.event().value;
        }
      }
      return left > 0;
    }

    @Override
    public Columns next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      left--;
      return row;
    }
  }
}
