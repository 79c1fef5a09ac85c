package dev.revenant.agent.track.types;

import dev.revenant.agent.boot.OutOfLine;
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
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@link ClassFacts} of each class, kept with the class so that it can be unloaded. */
public final class KnownClasses extends ClassValue<ClassFacts> {
  private static final int RECENT = 4096;

  /** A shortcut with half the memory reads of a class value, for every guarded call. */
  private final @Nullable ClassFacts[] recent = new ClassFacts[RECENT];

  private final Function<Class<?>, ClassFacts> lookUp = this::lookUp;
  private final AtomicInteger questions = new AtomicInteger();

  public final Catalog catalog;
  private final TrackingSettings settings;
  private final Members members;
  private final Journal journal;
  private final Symbols symbols;
  private final Gaps gaps;
  private final List<ClassPattern> unusedOnly;
  private int lastType;

  public KnownClasses(
      Catalog catalog,
      TrackingSettings settings,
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
  public void reportUnmatched() {
    for (ClassPattern pattern : unusedOnly) {
      journal.warnUnmatched("--only " + pattern + ": no tracked object had such a class.");
    }
  }

  public ClassFacts of(Object object) {
    ClassFacts facts = peek(object);
    return facts != null ? facts : OutOfLine.apply(lookUp, object.getClass());
  }

  /** The facts if they are at hand. This loads no class. */
  public @Nullable ClassFacts peek(Object object) {
    Class<?> type = object.getClass();
    ClassFacts facts = recent[placeOf(type)];
    // Unlike get, refersTo is a native call until the optimising compiler has had its turn.
    return facts != null && facts.get() == type ? facts : null;
  }

  /** A number under which each class can keep one answer. */
  public int newQuestion() {
    return questions.getAndIncrement();
  }

  /** The symbol of the class's name. */
  public int symbolOf(ClassFacts facts) {
    if (facts.symbol == 0) {
      facts.symbol = symbols.idOf(facts.className);
    }
    return facts.symbol;
  }

  /** The id by which births name the class. */
  public int typeOf(ClassFacts facts, String profile) {
    if (facts.type == 0) {
      Note.Traits traits = TypeTraits.of(catalog, facts, profile);
      synchronized (journal) {
        if (facts.type == 0) {
          journal.note(new Note.Type(++lastType, facts.className, profile, traits));
          facts.freesNativeMemory = traits.nativeMemory();
          facts.profile = profile;
          facts.gap = gaps.of(profile);
          facts.type = lastType;
        }
      }
    }
    return facts.type;
  }

  /** Records the rules that were made for a class. */
  public void follow(ClassFacts facts, TypeRules conventions) {
    Expression count = conventions.count();
    if (count != null && facts.count == null) {
      facts.count = value(count, conventions.place(), true);
    }
    facts.conventions = conventions;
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
  protected ClassFacts computeValue(Class<?> type) {
    ClassFacts facts = new ClassFacts(type, catalog.isLibrary(type.getName()));
    List<Class<?>> hierarchy = Catalog.hierarchy(type);
    for (TypeRules rules : catalog.of(type)) {
      take(type, facts, rules);
    }
    if (facts.view == null) {
      unusedOnly.removeIf(pattern -> pattern.matchesAny(hierarchy));
    }
    facts.selected = !facts.has(Trait.UNTRACKED) && settings.selects(hierarchy);
    for (int i = 0; i < hierarchy.size() && facts.has(Trait.SLOT) && facts.slot == Slot.NONE; i++) {
      facts.slot = Slot.offsetIn(hierarchy.get(i));
    }
    return facts;
  }

  private ClassFacts lookUp(Class<?> type) {
    ClassFacts facts = get(type);
    // The fence publishes the facts whole to threads that read this array without a lock.
    VarHandle.releaseFence();
    recent[placeOf(type)] = facts;
    return facts;
  }

  private static int placeOf(Class<?> type) {
    return System.identityHashCode(type) & (RECENT - 1);
  }

  private static @Nullable Field fieldOf(Class<?> type, Expression view) {
    for (Expression.Route route : view.routes()) {
      if (route.members().size() != 1 || route.members().get(0).endsWith("()")) {
        break;
      }
      Field field = Members.field(type, route.members().get(0));
      if (field != null) {
        return field.getType().isPrimitive() ? null : field;
      }
    }
    return null;
  }

  /** The most specific section decides whether the class is a view or an owner. */
  private void take(Class<?> type, ClassFacts facts, TypeRules rules) {
    boolean undecided = facts.view == null && facts.owner == null;
    Expression view = rules.view();
    Expression count = rules.count();
    if (undecided && view != null) {
      facts.view = value(view, rules.place(), rules.profile().isBuiltIn());
      Field field = fieldOf(type, view);
      if (field != null) {
        facts.viewField = Slot.offsetIn(field.getDeclaringClass(), field.getName());
        facts.viewFieldIsFinal =
            facts.viewField != Slot.NONE && Modifier.isFinal(field.getModifiers());
      }
    } else if (undecided && rules.isOwner()) {
      facts.owner = rules;
    }
    if (count != null && facts.count == null) {
      facts.count = value(count, rules.place(), false);
    }
    facts.selfCounted |= rules.isSelective();
    for (Trait trait : rules.traits()) {
      facts.add(trait);
    }
  }
}
