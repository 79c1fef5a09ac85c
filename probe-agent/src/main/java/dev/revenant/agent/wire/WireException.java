package dev.revenant.agent.wire;

import java.io.IOException;

/** Bytes that are not a valid stream. */
public final class WireException extends IOException {
  private static final long serialVersionUID = 1;

  /** What is wrong with the bytes. */
  public enum Fault {
    NOT_A_TRACE,
    NEWER_FORMAT,
    CUT_OFF,
    DAMAGED,
    OVER_LIMIT
  }

  private final Fault fault;

  public WireException(Fault fault, String message) {
    super(message);
    this.fault = fault;
  }

  public static WireException damaged(String message) {
    return new WireException(Fault.DAMAGED, message);
  }

  public static WireException overLimit(String what, long size, long limit) {
    return new WireException(Fault.OVER_LIMIT, what + " is " + size + "; the limit is " + limit);
  }

  public Fault fault() {
    return fault;
  }
}
