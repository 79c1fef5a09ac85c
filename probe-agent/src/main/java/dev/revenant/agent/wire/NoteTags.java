package dev.revenant.agent.wire;

/** The number that opens each kind of {@link Note}. */
final class NoteTags {
  static final int STARTED = 1;
  static final int ENDED = 2;
  static final int SYMBOL = 3;
  static final int TYPE = 4;
  static final int THREAD_NAME = 5;
  static final int LOCATION = 6;
  static final int STACK = 7;
  static final int PROFILE_ACTIVE = 8;
  static final int WARNING = 9;
  static final int HIT = 10;
  static final int REPEATED = 11;
  static final int RESUMED = 12;
  static final int LOST = 13;

  private NoteTags() {}
}
