package dev.revenant.agent.reflect;

import dev.revenant.agent.boot.OutOfLine;
import dev.revenant.agent.profile.Expression;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An {@link Expression} made ready to be read from a call. */
public final class Value {
  private static final Object MISSING = MemberReader.MISSING;

  /** The members of one route, to be followed from its root. */
  private static final class Way implements Function<Object, @Nullable Object> {
    private final MemberReader[] readers;

    Way(Members members, List<String> names) {
      readers = new MemberReader[names.size()];
      for (int i = 0; i < readers.length; i++) {
        readers[i] = new MemberReader(members, names.get(i));
      }
    }

    @Override
    public @Nullable Object apply(Object start) {
      Object value = start;
      for (int i = 0; i < readers.length && value != null && value != MISSING; i++) {
        value = readers[i].read(value);
      }
      return value;
    }
  }

  private final Expression.Route[] routes;
  private final Way[] ways;

  // The first route, which in most rules is all that there is to read.
  private final Expression.Root root;
  private final int argument;
  private final MemberReader[] readers;

  private final String text;
  private final Consumer<String> onMissing;
  private boolean complained;

  /**
   * Prepares an expression.
   *
   * @param onMissing told, once, where no route exists in the program's version of a class
   */
  public Value(Expression expression, Members members, Consumer<String> onMissing) {
    this.onMissing = onMissing;
    text = expression.text();
    routes = expression.routes().toArray(new Expression.Route[0]);
    ways = new Way[routes.length];
    for (int i = 0; i < routes.length; i++) {
      ways[i] = new Way(members, routes[i].members());
    }
    root = routes[0].root();
    argument = routes[0].argument();
    readers = ways[0].readers;
  }

  public @Nullable Object of(Object self) {
    return of(self, null, null, null);
  }

  public @Nullable Object of(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object onlyArgument,
      @Nullable Object result) {
    Object value = peek(self, args, onlyArgument, result);
    return value != null ? value : byRoutes(self, args, onlyArgument, result);
  }

  /** The value if fields that were read before lead to it, or else null. This runs no code. */
  public @Nullable Object peek(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object onlyArgument,
      @Nullable Object result) {
    Object value;
    if (root == Expression.Root.ARGUMENT) {
      value = args == null ? onlyArgument : argument < args.length ? args[argument] : null;
    } else {
      value = root == Expression.Root.THIS ? self : root == Expression.Root.RESULT ? result : null;
    }
    for (int i = 0; i < readers.length && value != null; i++) {
      value = readers[i].peek(value);
    }
    return value;
  }

  private @Nullable Object byRoutes(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object onlyArgument,
      @Nullable Object result) {
    boolean exists = false;
    for (int i = 0; i < routes.length; i++) {
      Object start = start(routes[i], self, args, onlyArgument, result);
      Object value = start == null ? null : OutOfLine.apply(ways[i], start);
      if (value != MISSING && value != null) {
        return value;
      }
      exists |= value == null;
    }
    if (!exists && !complained) {
      complained = true;
      onMissing.accept(text);
    }
    return null;
  }

  /** The value as a number, or the fallback where it is none. */
  public static long asNumber(@Nullable Object value, long fallback) {
    return value instanceof Number number && isJdks(value) ? number.longValue() : fallback;
  }

  /** The value as text. Of anything but plain data that is its class, never its toString. */
  public static String asText(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    boolean plain =
        value instanceof CharSequence
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof Character;
    return plain && isJdks(value) ? value.toString() : value.getClass().getName();
  }

  private static boolean isJdks(Object value) {
    return value.getClass().getClassLoader() == null;
  }

  private static @Nullable Object start(
      Expression.Route route,
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object onlyArgument,
      @Nullable Object result) {
    return switch (route.root()) {
      case THIS -> self;
      case RESULT -> result;
      case LITERAL -> route.literal();
      case ARGUMENT -> {
        if (args == null) {
          yield onlyArgument;
        }
        yield route.argument() < args.length ? args[route.argument()] : MISSING;
      }
    };
  }
}
