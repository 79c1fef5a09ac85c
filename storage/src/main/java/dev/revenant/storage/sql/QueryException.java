package dev.revenant.storage.sql;

/** A user's SQL is wrong, or is not allowed. The message is one line, for that user. */
public final class QueryException extends Exception {
  private static final long serialVersionUID = 1;

  QueryException(String message) {
    super(message);
  }
}
