package dev.revenant.storage.suppress;

import dev.revenant.storage.text.TerminalText;

/** A suppressions file has a bad line. The message names the file, the line and the cause. */
public final class SuppressionsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  SuppressionsException(String file, int line, String cause) {
    super(TerminalText.escape(file + ", line " + line + ": " + cause));
  }
}
