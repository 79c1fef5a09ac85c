package dev.revenant.agent.reflect;

import dev.revenant.agent.boot.OutOfLine;
import dev.revenant.agent.profile.Expression;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An {@link Expression} made ready to be read from a call. */
public final class Value {
  private static final Object MISSING = new Object();

  /** Kept with each class rather than here, so that its loader can still be collected. */
  private static final class Step extends ClassValue<Optional<MethodHandle>> {
    private final Members members;
    private final String name;

    Step(Members members, String name) {
      this.members = members;
      this.name = name;
    }

    @Override
    protected Optional<MethodHandle> computeValue(Class<?> type) {
      return Optional.ofNullable(members.reader(type, name));
    }
  }

  /** The members of one route, to be followed from its root. */
  private static final class Way implements Function<Object, @Nullable Object> {
    private final Step[] steps;

    Way(Members members, List<String> names) {
      steps = new Step[names.size()];
      for (int i = 0; i < steps.length; i++) {
        steps[i] = new Step(members, names.get(i));
      }
    }

    @Override
    public @Nullable Object apply(Object start) {
      Object value = start;
      for (int i = 0; i < steps.length && value != null && value != MISSING; i++) {
        MethodHandle reader = steps[i].get(value.getClass()).orElse(null);
        try {
          value = reader == null ? MISSING : (Object) reader.invokeExact(value);
        } catch (VirtualMachineError e) {
          throw e;
        } catch (Throwable refusedByADeadOrUnfinishedObject) {
          return null;
        }
      }
      return value;
    }
  }

  private final Expression.Route[] routes;
  private final Way[] ways;

  /** Set where the value is simply the result or an argument, as it is in most rules. */
  private final boolean isResult;

  private final int argument;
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
    boolean plain = routes.length == 1 && routes[0].members().isEmpty();
    isResult = plain && routes[0].root() == Expression.Root.RESULT;
    argument = plain && routes[0].root() == Expression.Root.ARGUMENT ? routes[0].argument() : -1;
    ways = new Way[routes.length];
    for (int i = 0; i < routes.length; i++) {
      ways[i] = new Way(members, routes[i].members());
    }
  }

  public @Nullable Object of(Object self) {
    return of(self, null, null, null);
  }

  public @Nullable Object of(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object onlyArgument,
      @Nullable Object result) {
    if (argument >= 0 && (args == null || argument < args.length)) {
      return args == null ? onlyArgument : args[argument];
    }
    return isResult ? result : byRoutes(self, args, onlyArgument, result);
  }

  private @Nullable Object byRoutes(
      @Nullable Object self,
      @Nullable Object @Nullable [] args,
      @Nullable Object onlyArgument,
      @Nullable Object result) {
    boolean exists = false;
    for (int i = 0; i < routes.length; i++) {
      Object root = start(routes[i], self, args, onlyArgument, result);
      Object value = root == null ? null : OutOfLine.apply(ways[i], root);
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
