package dev.revenant.agent.profile.survey;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.Verb;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Judges classes by their methods' names, from their files, so that none of their code runs. */
public final class Survey {
  private static final Type BUFFER = Type.getType(ByteBuffer.class);
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_$/]*");
  private static final Pattern KNOWN_RETAIN = Pattern.compile("retain|incRef|tryRetain|tryIncRef");
  private static final Pattern KNOWN_RELEASE = Pattern.compile("release|decRef");
  private static final Pattern RECYCLE = Pattern.compile("recycle");
  private static final Pattern RETAIN =
      Pattern.compile("retain|ref|reference|pin|(add|inc|incr|increment|increase|acquire)Ref\\w*");
  private static final Pattern RELEASE =
      Pattern.compile(
          "release|unref|unreference|dereference|unpin"
              + "|(remove|drop|release|dec|decr|decrement|decrease)Ref\\w*");
  private static final Pattern HAND_OUT =
      Pattern.compile("(acquire|obtain|borrow|alloc|lease|check[oO]ut|claim|rent|take).*");
  private static final Pattern POOL_HAND_OUT = Pattern.compile(HAND_OUT + "|get.*|poll|pop");
  private static final Pattern TAKE_BACK =
      Pattern.compile("(release|recycle|return|free|dealloc|(give|take|put)Back|check[iI]n).*");
  private static final Pattern POOL_TAKE_BACK = Pattern.compile(TAKE_BACK + "|put|offer|push");

  private final Catalog catalog;
  private final Map<String, ClassNode> classes = new TreeMap<>();

  public Survey(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns false for a file that is damaged, or too new to be read. */
  public boolean add(byte[] classFile) {
    ClassNode type = new ClassNode();
    try {
      new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      return false;
    }
    int hidden = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
    type.methods.removeIf(
        method -> (method.access & hidden) != 0 || !PLAIN_NAME.matcher(method.name).matches());
    classes.put(type.name, type);
    for (TypeRules section : catalog.named(nameOf(type))) {
      String relocated = section.pattern().libraryOf(nameOf(type));
      if (!relocated.isEmpty()) {
        catalog.addLibrary(relocated);
      }
    }
    return true;
  }

  /** By name. A class whose superclass is suggested is left out, since rules cover subclasses. */
  public List<Suggestion> suggestions() {
    List<Suggestion> found = new ArrayList<>();
    for (ClassNode type : classes.values()) {
      ClassNode parent = type.superName == null ? null : classes.get(type.superName);
      judge(type).filter(it -> parent == null || judge(parent).isEmpty()).ifPresent(found::add);
    }
    return found;
  }

  private Optional<Suggestion> judge(ClassNode type) {
    if ((type.access & Opcodes.ACC_INTERFACE) != 0 || !PLAIN_NAME.matcher(type.name).matches()) {
      return Optional.empty();
    }
    return asCounted(type).or(() -> asPool(type)).filter(it -> !isCovered(type));
  }

  private Optional<Suggestion> asCounted(ClassNode type) {
    Optional<String> retain = bareMethod(type, KNOWN_RETAIN);
    Optional<String> release = bareMethod(type, KNOWN_RELEASE);
    if (retain.isPresent() && release.isPresent()) {
      return suggest(type, retain.get() + " and " + release.get(), List.of());
    }
    retain = bareMethod(type, RETAIN);
    release = bareMethod(type, RELEASE);
    if (retain.isPresent() && release.isPresent()) {
      return suggest(
          type,
          retain.get() + " and " + release.get(),
          List.of(
              "birth <init> +guard-methods", "retain " + retain.get(), "release " + release.get()));
    }
    return bareMethod(type, RECYCLE).flatMap(recycle -> suggest(type, recycle, List.of()));
  }

  private Optional<Suggestion> asPool(ClassNode type) {
    boolean named = type.name.endsWith("Pool");
    for (MethodNode back : type.methods) {
      Type[] taken = Type.getArgumentTypes(back.desc);
      if (taken.length == 1
          && (named ? POOL_TAKE_BACK : TAKE_BACK).matcher(back.name).matches()
          && mayBeLent(taken[0], named)) {
        List<String> lending =
            type.methods.stream()
                .filter(out -> out != back && Type.getReturnType(out.desc).equals(taken[0]))
                .map(out -> out.name)
                .filter((named ? POOL_HAND_OUT : HAND_OUT).asMatchPredicate())
                .distinct()
                .toList();
        if (!lending.isEmpty()) {
          return suggest(
              type,
              lending.get(0) + " and " + back.name,
              poolRules(String.join(" ", lending), back.name, taken[0]));
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> poolRules(String handOuts, String takeBack, Type lent) {
    String birth = "birth " + handOuts + " of=result";
    String release =
        "release " + takeBack + "(" + lent.getClassName().replace('$', '.') + ") of=arg0";
    String allowAll = "allow-all " + handOuts;
    return lent.equals(BUFFER)
        ? List.of(birth, "escape " + handOuts + " of=result", release, allowAll)
        : List.of("lends", birth + " +guard-methods", release, allowAll);
  }

  /** An object that counts for itself is ended by its own methods, and not by its pool's. */
  private boolean mayBeLent(Type type, boolean byNamedPool) {
    ClassNode lent = type.getSort() == Type.OBJECT ? classes.get(type.getInternalName()) : null;
    return lent == null
        ? type.equals(BUFFER) || (byNamedPool && type.equals(Type.getType(Object.class)))
        : PLAIN_NAME.matcher(lent.name).matches() && !isCovered(lent) && asCounted(lent).isEmpty();
  }

  private boolean isCovered(ClassNode type) {
    Predicate<TypeRules> lends = section -> section.traits().contains(TypeRules.Trait.LENDS);
    return catalog.isLibrary(nameOf(type))
        || lineOf(type).stream()
            .anyMatch(
                it ->
                    hasSection(it.name, Survey::givesLifetimes)
                        || it.interfaces.stream()
                            .anyMatch(name -> hasSection(name, Survey::givesLifetimes))
                        || it.fields.stream()
                            .filter(field -> (field.access & Opcodes.ACC_STATIC) == 0)
                            .map(field -> Type.getType(field.desc).getInternalName())
                            .anyMatch(
                                name -> hasSection(name, lends.and(s -> s.profile().isBuiltIn()))));
  }

  private boolean hasSection(String internalName, Predicate<TypeRules> wanted) {
    return catalog.named(internalName.replace('/', '.')).stream().anyMatch(wanted);
  }

  private static boolean givesLifetimes(TypeRules section) {
    return section.has(Verb.BIRTH) || section.view() != null || section.selfCounted() != null;
  }

  private Optional<String> bareMethod(ClassNode type, Pattern name) {
    return lineOf(type).stream()
        .flatMap(it -> it.methods.stream())
        .filter(method -> (method.access & Opcodes.ACC_STATIC) == 0 && method.desc.startsWith("()"))
        .filter(method -> name.matcher(method.name).matches())
        .map(method -> method.name + "()")
        .findFirst();
  }

  /** The class and its superclasses. Those of different processes could form a circle. */
  private List<ClassNode> lineOf(ClassNode type) {
    List<ClassNode> line = new ArrayList<>();
    for (ClassNode next = type; next != null && !line.contains(next); ) {
      line.add(next);
      next = next.superName == null ? null : classes.get(next.superName);
    }
    return line;
  }

  private static Optional<Suggestion> suggest(ClassNode type, String evidence, List<String> rules) {
    return Optional.of(new Suggestion(nameOf(type), evidence, rules));
  }

  private static String nameOf(ClassNode type) {
    return type.name.replace('/', '.');
  }
}
