package dev.revenant.agent.track.types;

import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.reflect.Value;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the profiles say of one class of the program, gathered from all its supertypes. */
public final class ClassFacts extends WeakReference<Class<?>> {
  /** What {@link #answerTo} gives before there is an answer. */
  public static final byte UNANSWERED = 0;

  private static final byte[] NO_ANSWERS = {};

  final String className;
  private final boolean library;

  private long traits;

  /** Unlocked: a race loses an answer, which is then worked out again. */
  private byte[] answers = NO_ANSWERS;

  @Nullable Value view;

  /** The section under which its objects have lifetimes of their own. */
  @Nullable TypeRules owner;

  boolean selected;
  boolean selfCounted;
  long slot = Slot.NONE;

  /** The offset of the field that {@link #view} starts with and ends at, if it is that simple. */
  long viewField = Slot.NONE;

  boolean viewFieldIsFinal;

  volatile @Nullable Value count;
  volatile @Nullable TypeRules conventions;

  /** Whether any object of the class is in the identity table, which spares the rest a hash. */
  public boolean inTable;

  /** Its profile's, from its first birth on. */
  Gaps.Gap gap = new Gaps.Gap();

  String profile = "";
  boolean freesNativeMemory;
  int symbol;
  int type;

  public ClassFacts(Class<?> type, boolean library) {
    super(type);
    className = type.getName();
    this.library = library;
  }

  public boolean has(Trait trait) {
    return (traits & bitOf(trait)) != 0;
  }

  void add(Trait trait) {
    traits |= bitOf(trait);
  }

  @SuppressWarnings("EnumOrdinal") // An EnumSet would cost each guard two more reads.
  private static long bitOf(Trait trait) {
    return 1L << trait.ordinal();
  }

  void addTraitsOf(ClassFacts other) {
    traits |= other.traits;
  }

  /** What a guard has learnt of the class, under a number from {@link KnownClasses#newQuestion}. */
  public byte answerTo(int question) {
    byte[] known = answers;
    return question < known.length ? known[question] : UNANSWERED;
  }

  public void answer(int question, byte answer) {
    byte[] more = Arrays.copyOf(answers, Math.max(answers.length, question + 1));
    more[question] = answer;
    answers = more;
  }

  /** The rules made for this class from its methods' names, once its first object was born. */
  public @Nullable TypeRules conventions() {
    return conventions;
  }

  /** Whether no profile knows the class itself, so that its count may change by other methods. */
  public boolean mayCountUnseen() {
    return selfCounted || has(Trait.CONVENTIONAL);
  }

  public boolean isLibrary() {
    return library;
  }

  public String className() {
    return className;
  }

  /** The profile of its first birth. */
  public String profile() {
    return profile;
  }

  public Gaps.Gap gap() {
    return gap;
  }

  public boolean freesNativeMemory() {
    return freesNativeMemory;
  }

  /** The offset of its objects' field for their lifetime, or {@link Slot#NONE}. */
  public long slot() {
    return slot;
  }

  /** The profile under which an object that was born unseen can be taken up, if there is one. */
  public @Nullable String adoptingProfile() {
    boolean ready = selected && (conventions != null || !has(Trait.CONVENTIONAL));
    return owner == null || !ready ? null : owner.profile().name();
  }

  /** The count of an object that was born unseen, or -1 where it cannot be known. */
  public int countAtFirstSight(Object object) {
    TypeRules rules = has(Trait.CONVENTIONAL) ? conventions : owner;
    boolean counted = rules != null && (rules.has(Verb.RETAIN) || rules.has(Verb.TRY_RETAIN));
    return count == null && !counted ? 1 : countOf(object);
  }

  /** The object that a view stands for. */
  public @Nullable Object viewed(Object object) {
    Object direct = peekViewed(object);
    return direct != null || view == null ? direct : view.of(object);
  }

  /** The same where one field holds it, and otherwise null. */
  public @Nullable Object peekViewed(Object object) {
    return viewField == Slot.NONE ? null : Slot.get(object, viewField);
  }

  /** Whether the view stands for the same object for good. */
  public boolean isFixedView(Object object) {
    return viewFieldIsFinal && peekViewed(object) != null;
  }

  public boolean isView() {
    return view != null;
  }

  public boolean canLive() {
    return selected && view == null;
  }

  /** The library's own count of an object, or -1 where it has none to ask. */
  public int countOf(@Nullable Object object) {
    Value getter = count;
    Object value = getter == null || object == null ? null : getter.of(object);
    if (value instanceof Boolean alive) {
      return alive ? 1 : 0;
    }
    long number = Value.asNumber(value, Long.MIN_VALUE);
    return number == Long.MIN_VALUE ? -1 : (int) Math.max(0, Math.min(number, Integer.MAX_VALUE));
  }
}
