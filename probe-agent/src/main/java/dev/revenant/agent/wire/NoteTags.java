package dev.revenant.agent.wire;

/** The number that opens each kind of {@link Note}. */
final class NoteTags {
  static final int FORMAT_1_STARTED = 1;
  static final int ENDED = 2;
  static final int SYMBOL = 3;
  static final int FORMAT_1_TYPE = 4;
  static final int THREAD_NAME = 5;
  static final int LOCATION = 6;
  static final int STACK = 7;
  static final int FORMAT_1_PROFILE_ACTIVE = 8;
  static final int FORMAT_1_WARNING = 9;
  static final int HIT = 10;
  static final int REPEATED = 11;
  static final int RESUMED = 12;
  static final int LOST = 13;

  /** From here on a note has its length in front, so that tags and last fields can be added. */
  static final int FIRST_SIZED = 14;

  static final int STARTED = 14;
  static final int TYPE = 15;
  static final int PROFILE_ACTIVE = 16;
  static final int WARNING = 17;
  static final int FRAME_RULE = 18;
  static final int CODE_SOURCE = 19;
  static final int CRASHED = 20;
  static final int PAUSED = 21;
  static final int CAPTURED = 22;

  private NoteTags() {}
}
