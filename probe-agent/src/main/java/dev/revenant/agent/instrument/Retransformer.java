package dev.revenant.agent.instrument;

import dev.revenant.agent.stack.UnreadTraces;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Has the JVM hand loaded classes to the transformer again. */
final class Retransformer {
  private final Instrumentation instrumentation;
  private final Transformer transformer;
  private final UnreadTraces unreadTraces;

  Retransformer(
      Instrumentation instrumentation, Transformer transformer, UnreadTraces unreadTraces) {
    this.unreadTraces = unreadTraces;
    this.instrumentation = instrumentation;
    this.transformer = transformer;
  }

  List<Class<?>> loaded(Predicate<Class<?>> wanted) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (wanted.test(type) && instrumentation.isModifiableClass(type)) {
        types.add(type);
      }
    }
    return types;
  }

  /** Returns whether the JVM took them all. */
  boolean retransform(List<Class<?>> types) {
    if (types.isEmpty()) {
      return true;
    }
    try {
      unreadTraces.beforeRewriting();
      return inBatches(types);
    } finally {
      unreadTraces.afterRewriting();
    }
  }

  /** One class that the JVM refuses fails the whole batch, so a failed batch is halved. */
  private boolean inBatches(List<Class<?>> types) {
    try {
      instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
      return true;
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() == 1) {
        transformer.refused(types.get(0), e);
        return false;
      }
      int half = types.size() / 2;
      boolean first = inBatches(types.subList(0, half));
      return inBatches(types.subList(half, types.size())) && first;
    }
  }
}
