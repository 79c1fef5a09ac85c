package dev.revenant.agent.track;

import dev.revenant.agent.send.Symbols;

/** A guarded method's name, which enters the trace only when the method is first called. */
public final class MethodName {
  private final String name;
  private final Symbols symbols;
  private int symbol;

  MethodName(String name, Symbols symbols) {
    this.name = name;
    this.symbols = symbols;
  }

  public String name() {
    return name;
  }

  int symbol() {
    if (symbol == 0) {
      symbol = symbols.idOf(name);
    }
    return symbol;
  }
}
