package dev.revenant.agent.guard.holders;

import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.ThreadState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One look into a task: at what it captured, and at the fields of those objects. It only reads
 * fields, and gives up after a few dozen, so a task that carries nothing costs little.
 */
public final class TaskSearch {
  private static final int DEEPEST = 2;
  private static final int MOST_OBJECTS = 48;
  private static final int MOST_OF_AN_ARRAY = 8;

  private static final class FieldsByClass extends ClassValue<CarriedFields> {
    @Override
    protected CarriedFields computeValue(Class<?> type) {
      return new CarriedFields(type);
    }
  }

  private static final FieldsByClass FIELDS = new FieldsByClass();

  /** A living object in a task, and the class of the task proper, without executors' wrappers. */
  public record Cargo(LifetimeState lifetime, Object object, String task) {}

  private final Lifetimes lifetimes;
  private final ThreadState thread;
  private List<Cargo> found = List.of();
  private int seen;

  private TaskSearch(Lifetimes lifetimes, ThreadState thread) {
    this.lifetimes = lifetimes;
    this.thread = thread;
  }

  public static List<Cargo> in(@Nullable Object task, Lifetimes lifetimes, ThreadState thread) {
    TaskSearch search = new TaskSearch(lifetimes, thread);
    search.visit(task, 0, "");
    return search.found;
  }

  /** The same look into a message, which may have a lifetime of its own besides. */
  public static List<Cargo> inside(Object message, Lifetimes lifetimes, ThreadState thread) {
    TaskSearch search = new TaskSearch(lifetimes, thread);
    search.visitFields(message, 0, "");
    return search.found;
  }

  private void visit(@Nullable Object object, int depth, String task) {
    if (object == null || ++seen > MOST_OBJECTS) {
      return;
    }
    LifetimeState lifetime = lifetimes.find(thread, object);
    if (lifetime != null) {
      add(new Cargo(lifetime, object, task));
    } else if (object instanceof Object[] items) {
      for (int i = 0; i < Math.min(items.length, MOST_OF_AN_ARRAY); i++) {
        visit(items[i], depth, task);
      }
    } else if (depth < DEEPEST) {
      visitFields(object, depth, task);
    }
  }

  private void visitFields(Object object, int depth, String outerTask) {
    CarriedFields fields = FIELDS.get(object.getClass());
    String task = depth == 0 && !fields.isJdks ? fields.name : outerTask;
    for (long offset : fields.wrapped) {
      visit(Slot.get(object, offset), depth, task);
    }
    for (long offset : fields.others) {
      visit(Slot.get(object, offset), depth + 1, task);
    }
  }

  private void add(Cargo cargo) {
    if (cargo.lifetime.isDead()) {
      return;
    }
    for (Cargo known : found) {
      if (known.lifetime == cargo.lifetime) {
        return;
      }
    }
    if (found.isEmpty()) {
      found = new ArrayList<>(2);
    }
    found.add(cargo);
  }
}
