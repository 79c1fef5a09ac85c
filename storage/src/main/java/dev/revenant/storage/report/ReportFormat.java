package dev.revenant.storage.report;

/** The forms that a report takes. */
public enum ReportFormat {
  TEXT,
  JSON,
  HTML,
  SARIF,
  JUNIT
}
