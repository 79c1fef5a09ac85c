package dev.revenant.app.window.timeline;

/** The stretch of time that the timeline shows. */
record Viewport(long from, long to) {
  static final long NARROWEST = 1_000;
  private static final long WHILE_EMPTY = 10_000_000_000L;

  static Viewport whole(long duration) {
    return new Viewport(0, duration == 0 ? WHILE_EMPTY : Math.max(NARROWEST, duration));
  }

  long span() {
    return to - from;
  }

  /** The time at a share of the width, which is kept within the viewport. */
  long timeAt(double share) {
    return from + Math.round(span() * Math.max(0, Math.min(1, share)));
  }

  double shareOf(long time) {
    return (time - from) / (double) span();
  }

  /** Magnifies, and leaves the time at that share of the width where it is. */
  Viewport zoomed(double factor, double share) {
    long span = Math.max(NARROWEST, Math.round(span() / factor));
    long start = timeAt(share) - Math.round(span * share);
    return new Viewport(start, start + span);
  }

  Viewport panned(double share) {
    long shift = Math.round(span() * share);
    return new Viewport(from + shift, to + shift);
  }

  Viewport within(Viewport whole) {
    long span = Math.min(Math.max(NARROWEST, span()), whole.span());
    long start = Math.max(whole.from, Math.min(from, whole.to - span));
    return new Viewport(start, start + span);
  }
}
