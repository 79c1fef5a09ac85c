package dev.revenant.app.window.chart;

import java.util.List;

/** A colour that charts draw with. The style sheet sets each as {@code -ink-NAME}. */
public enum Ink {
  BACKGROUND,
  TEXT,
  MUTED,
  GRID,
  ACCENT,
  DANGER,
  WARNING,
  SERIES_1,
  SERIES_2,
  SERIES_3,
  SERIES_4,
  SERIES_5;

  private static final List<Ink> SERIES = List.of(SERIES_1, SERIES_2, SERIES_3, SERIES_4, SERIES_5);

  public static Ink series(int index) {
    return SERIES.get(index % SERIES.size());
  }
}
