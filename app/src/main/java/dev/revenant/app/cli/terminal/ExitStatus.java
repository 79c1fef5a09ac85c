package dev.revenant.app.cli.terminal;

/** Revenant's own exit statuses. */
public final class ExitStatus {
  public static final int OK = 0;

  /** Wrong usage, or a file, port or process that cannot be used. */
  public static final int CANNOT = 2;

  public static final int FINDINGS = 3;

  private ExitStatus() {}
}
