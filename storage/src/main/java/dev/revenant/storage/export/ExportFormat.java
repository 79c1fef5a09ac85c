package dev.revenant.storage.export;

/** The formats of the event timeline. */
public enum ExportFormat {
  PERFETTO("json"),
  CSV("csv"),
  JSONL("jsonl"),
  /** A database of the tables in docs/sql.md. */
  H2("mv.db");

  private final String extension;

  ExportFormat(String extension) {
    this.extension = extension;
  }

  /** The usual end of a file's name, without the dot. */
  public String extension() {
    return extension;
  }
}
