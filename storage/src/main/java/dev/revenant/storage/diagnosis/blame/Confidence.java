package dev.revenant.storage.diagnosis.blame;

import java.util.Locale;

/** How far the first suspect can be trusted. Blame is a heuristic, so it is never certain. */
public enum Confidence {
  LIKELY("Blame is a heuristic, but the history points at this code and at no other."),
  UNSURE("Blame is a heuristic, and the history does not settle it. Check before you change it."),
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
