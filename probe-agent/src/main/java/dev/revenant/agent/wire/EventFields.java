package dev.revenant.agent.wire;

/** The bits of an event's first number: its kind, then which fields follow, in this order. */
final class EventFields {
  static final int KIND = 0xf;
  static final int COUNT = 1 << 4;
  static final int SYMBOL = 1 << 5;
  static final int VALUE = 1 << 6;
  static final int STACK = 1 << 7;
  static final int THREAD = 1 << 8;
  static final int RELATED = 1 << 9;
  static final int VIEW = 1 << 10;
  static final int OWNER = 1 << 11;
  static final int TEST = 1 << 12;
  static final int NOTE = 1 << 13;
  static final int ACCESS = 1 << 14;
  static final int PARTY = 1 << 15;
  static final int ALL = (1 << 16) - 1;

  private EventFields() {}
}
