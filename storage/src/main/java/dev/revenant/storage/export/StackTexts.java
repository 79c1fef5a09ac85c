package dev.revenant.storage.export;

import dev.revenant.storage.model.CallStack;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers how stacks are written, since a few of them make up most of an export. */
final class StackTexts<T> {
  private static final int MOST_FRAMES = 100_000;

  private final Function<CallStack, T> format;
  private final Map<CallStack, T> texts = new HashMap<>();
  private int frames;

  StackTexts(Function<CallStack, T> format) {
    this.format = format;
  }

  T of(CallStack stack) {
    T text = texts.get(stack);
    if (text == null) {
      frames += stack.frames().size();
      if (frames > MOST_FRAMES) {
        texts.clear();
        frames = stack.frames().size();
      }
      text = format.apply(stack);
      texts.put(stack, text);
    }
    return text;
  }
}
