package dev.revenant.app.cli.terminal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into a call, until it is closed. A shutdown hook could neither
 * hear a second Ctrl-C nor choose the exit status. It reaches {@code sun.misc.Signal} by reflection
 * because javac's warning about that class cannot be suppressed.
 */
public final class StopSignals implements AutoCloseable {
  private record Replaced(Method handle, Object signal, Object handler) {}

  private final List<Replaced> replaced = new ArrayList<>();

  /** The action gets the status that the signal would have ended the process with. */
  public StopSignals(IntConsumer action) {
    for (Map.Entry<String, Integer> signal : Map.of("HUP", 1, "INT", 2, "TERM", 15).entrySet()) {
      try {
        replaced.add(replace(signal.getKey(), () -> action.accept(128 + signal.getValue())));
      } catch (ReflectiveOperationException e) {
        // Windows has no SIGHUP, and -Xrs keeps all three; such a signal acts as usual.
      }
    }
  }

  /** The first signal completes {@code stop}. A second one exits, as does the end of patience. */
  public static StopSignals completing(CompletableFuture<Integer> stop, Duration patience) {
    return new StopSignals(
        status -> {
          long millis = stop.isDone() ? 0 : patience.toMillis();
          CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS)
              .execute(() -> System.exit(status));
          stop.complete(status);
        });
  }

  private static Replaced replace(String name, Runnable action)
      throws ReflectiveOperationException {
    Class<?> signalType = Class.forName("sun.misc.Signal");
    Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
    MethodHandle run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
            .bindTo(action);
    Object handler =
        MethodHandleProxies.asInterfaceInstance(
            handlerType, MethodHandles.dropArguments(run, 0, signalType));
    Method handle = signalType.getMethod("handle", signalType, handlerType);
    Object signal = signalType.getConstructor(String.class).newInstance(name);
    return new Replaced(handle, signal, handle.invoke(null, signal, handler));
  }

  @Override
  public void close() {
    restore();
  }

  /** Gives the signals their usual effect again. */
  public void restore() {
    for (Replaced old : replaced) {
      try {
        old.handle().invoke(null, old.signal(), old.handler());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
