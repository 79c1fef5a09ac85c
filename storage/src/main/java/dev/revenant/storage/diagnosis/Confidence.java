package dev.revenant.storage.diagnosis;

import java.util.Locale;

/** How far the first suspect can be trusted. Pairing is a heuristic, so it is never certain. */
public enum Confidence {
  LIKELY("Pairing is a heuristic, but no line in another method fits nearly as well."),
  UNSURE("Several lines fit almost equally well. Pairing is a heuristic, so check each."),
  CANNOT_TELL("Revenant cannot tell which line is to blame.");

  private final String sentence;

  Confidence(String sentence) {
    this.sentence = sentence;
  }

  public String sentence() {
    return sentence;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
