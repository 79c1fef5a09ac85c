package dev.revenant.agent.track;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.ClassPattern;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.reflect.Value;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.send.Symbols;
import dev.revenant.agent.wire.Note;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The {@link Shape} of each class, kept with the class so that it can be unloaded. */
public final class Shapes extends ClassValue<Shape> {
  private static final int RECENT = 4096;

  /** A shortcut with half the memory reads of a class value, for every guarded call. */
  private final @Nullable Shape[] recent = new Shape[RECENT];

  public final Catalog catalog;
  private final Settings settings;
  private final Members members;
  private final Journal journal;
  private final Symbols symbols;
  private final Gaps gaps;
  private final List<ClassPattern> unusedOnly;
  private int lastType;

  Shapes(
      Catalog catalog,
      Settings settings,
      Members members,
      Journal journal,
      Symbols symbols,
      Gaps gaps) {
    this.gaps = gaps;
    this.catalog = catalog;
    this.settings = settings;
    this.members = members;
    this.journal = journal;
    this.symbols = symbols;
    unusedOnly = new CopyOnWriteArrayList<>(settings.only());
  }

  /** Warns of each {@code only} pattern that chose no class, since that looks like a clean run. */
  void reportUnmatched() {
    for (ClassPattern pattern : unusedOnly) {
      journal.warnUnmatched("--only " + pattern + ": no tracked object had such a class.");
    }
  }

  public Shape of(Object object) {
    Class<?> type = object.getClass();
    int index = System.identityHashCode(type) & (RECENT - 1);
    Shape shape = recent[index];
    if (shape == null || shape.get() != type) {
      shape = get(type);
      // The fence publishes the shape whole to threads that read this array without a lock.
      VarHandle.releaseFence();
      recent[index] = shape;
    }
    return shape;
  }

  /** The symbol of the class's name. */
  public int symbolOf(Shape shape) {
    if (shape.symbol == 0) {
      shape.symbol = symbols.idOf(shape.className);
    }
    return shape.symbol;
  }

  /** The id by which births name the class. */
  int typeOf(Shape shape, String profile) {
    if (shape.type == 0) {
      Note.Traits traits = TypeTraits.of(catalog, shape, profile);
      synchronized (journal) {
        if (shape.type == 0) {
          journal.note(new Note.Type(++lastType, shape.className, profile, traits));
          shape.freesNativeMemory = traits.nativeMemory();
          shape.gap = gaps.of(profile);
          shape.type = lastType;
        }
      }
    }
    return shape.type;
  }

  /** Records the rules that were made for a class. */
  public void follow(Shape shape, TypeRules conventions) {
    Expression count = conventions.count();
    if (count != null && shape.count == null) {
      shape.count = value(count, conventions.place(), true);
    }
    shape.conventions = conventions;
  }

  /** Prepares an expression, with a warning for when it names something that is not there. */
  public Value value(Expression expression, String place, boolean optional) {
    return new Value(
        expression,
        members,
        text -> {
          if (!optional) {
            journal.warn(
                place
                    + ": '"
                    + text
                    + "' does not exist in this version of the class, so findings may be missing");
          }
        });
  }

  @Override
  protected Shape computeValue(Class<?> type) {
    Shape shape = new Shape(type, catalog.isLibrary(type.getName()));
    List<Class<?>> hierarchy = Catalog.hierarchy(type);
    for (TypeRules rules : catalog.of(type)) {
      take(type, shape, rules);
    }
    if (shape.view == null) {
      unusedOnly.removeIf(pattern -> pattern.matchesAny(hierarchy));
    }
    shape.selected = !shape.has(Trait.UNTRACKED) && settings.selects(hierarchy);
    for (int i = 0; i < hierarchy.size() && shape.has(Trait.SLOT) && shape.slot == Slot.NONE; i++) {
      shape.slot = Slot.offsetIn(hierarchy.get(i));
    }
    return shape;
  }

  private long fieldOf(Class<?> type, Expression view) {
    for (Expression.Route route : view.routes()) {
      if (route.members().size() != 1 || route.members().get(0).endsWith("()")) {
        break;
      }
      Field field = Members.field(type, route.members().get(0));
      if (field != null) {
        return field.getType().isPrimitive()
            ? Slot.NONE
            : Slot.offsetIn(field.getDeclaringClass(), field.getName());
      }
    }
    return Slot.NONE;
  }

  /** The most specific section decides whether the class is a view or an owner. */
  private void take(Class<?> type, Shape shape, TypeRules rules) {
    boolean undecided = shape.view == null && shape.owner == null;
    Expression view = rules.view();
    Expression count = rules.count();
    if (undecided && view != null) {
      shape.view = value(view, rules.place(), rules.profile().isBuiltIn());
      shape.viewField = fieldOf(type, view);
    } else if (undecided && rules.isOwner()) {
      shape.owner = rules;
    }
    if (count != null && shape.count == null) {
      shape.count = value(count, rules.place(), false);
    }
    shape.traits.addAll(rules.traits());
  }
}
