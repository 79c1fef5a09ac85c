package dev.revenant.agent.libraries;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.reflect.Members;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A method known by its name and number of parameters, since the agent cannot name their types. */
final class LibraryMethod extends ClassValue<Method> {
  private final Members members;
  private final String name;
  private final int parameters;

  LibraryMethod(Members members, String name, int parameters) {
    this.members = members;
    this.name = name;
    this.parameters = parameters;
  }

  void on(Object receiver, @Nullable Object... arguments) {
    try {
      get(receiver.getClass()).invoke(receiver, arguments);
    } catch (ReflectiveOperationException e) {
      throw Members.unchecked(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  Class<?> parameter(Object receiver, int index) {
    return get(receiver.getClass()).getParameterTypes()[index];
  }

  @Override
  protected Method computeValue(Class<?> type) {
    for (Class<?> supertype : Catalog.hierarchy(type)) {
      for (Method method : supertype.getDeclaredMethods()) {
        if (method.getName().equals(name) && method.getParameterCount() == parameters) {
          return members.accessible(method);
        }
      }
    }
    throw new IllegalStateException(type.getName() + " has no method " + name);
  }
}
