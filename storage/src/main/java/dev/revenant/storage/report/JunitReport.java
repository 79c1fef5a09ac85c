package dev.revenant.storage.report;

import static dev.revenant.storage.text.MarkupText.escape;

import dev.revenant.storage.text.MarkupText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JUnit's XML as Surefire writes it, with a failed test for each finding. */
record JunitReport(Report report, Writer out) {
  void write() throws IOException {
    List<Finding> findings = Finding.allOf(report);
    boolean skipped = !report.checkedAll();
    out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.append(
            String.format(
                Locale.ROOT,
                "<testsuite name=\"Revenant\" tests=\"%d\" failures=\"%d\" errors=\"0\" skipped=\"%d\" time=\"0\">",
                findings.size() + 1,
                findings.size(),
                skipped ? 1 : 0))
        .append('\n');
    recording(skipped);
    for (Finding finding : findings) {
      openCase(finding.kind().endsWith("leak") ? "leaks" : "hits", finding.name());
      out.append(
          "    <failure type=\""
              + finding.kind()
              + "\" message=\""
              + escape(finding.message())
              + "\">");
      out.append(escapeLines(finding.text().get().lines())).append("</failure>\n  </testcase>\n");
    }
    out.append("</testsuite>\n");
  }

  /** It gives a clean run a test, and passes only if the silence means something. */
  private void recording(boolean skipped) throws IOException {
    openCase("recording", "the program was checked");
    if (skipped) {
      out.append("    <skipped message=\"" + escape(report.headline()) + "\"/>\n");
    }
    Stream<String> lines = Stream.concat(Stream.of(report.headline()), report.warnings().stream());
    out.append("    <system-out>" + escapeLines(lines) + "</system-out>\n  </testcase>\n");
  }

  private void openCase(String group, String name) throws IOException {
    out.append(
        "  <testcase classname=\"revenant."
            + group
            + "\" name=\""
            + escape(name)
            + "\" time=\"0\">\n");
  }

  private static String escapeLines(Stream<String> lines) {
    return lines.map(MarkupText::escape).collect(Collectors.joining("\n"));
  }
}
