package dev.revenant.app.cli;

/** Revenant's own exit statuses. */
final class ExitStatus {
  static final int OK = 0;

  /** Wrong usage, or a file, port or process that cannot be used. */
  static final int CANNOT = 2;

  static final int FINDINGS = 3;

  private ExitStatus() {}
}
