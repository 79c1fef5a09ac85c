package dev.revenant.storage.report.layout;

import static dev.revenant.storage.text.MarkupText.escape;

import dev.revenant.storage.diagnosis.stack.StackRun;
import dev.revenant.storage.model.StackFrame;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Lays a report out as one page that loads nothing and runs no script. */
public final class HtmlLayout implements ReportLayout {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private final Writer out;
  private int sections;

  public HtmlLayout(Writer out) {
    this.out = out;
  }

  @Override
  public int historyRows() {
    return 200;
  }

  @Override
  public void begin(String headline, List<String> warnings) throws IOException {
    out.append(HEAD);
    element("title", "", "Revenant: " + headline);
    try (InputStream sheet = HtmlLayout.class.getResourceAsStream("report.css")) {
      String style = new String(sheet.readAllBytes(), StandardCharsets.US_ASCII);
      out.append("<style>\n").append(style).append("</style>\n</head>\n<body>\n<section>\n");
    }
    element("p", "product", "Revenant report");
    element("h1", "", Character.toUpperCase(headline.charAt(0)) + headline.substring(1));
    for (String warning : warnings) {
      element("p", "warning", "Warning: " + warning);
    }
  }

  @Override
  public void contents(List<Fact> titles) throws IOException {
    out.append("<nav><dl>\n");
    int section = 0;
    for (Fact title : titles) {
      out.append("<dt>");
      if (!title.label().isEmpty()) {
        out.append("<a href=\"#finding-" + ++section + "\">" + escape(title.label()) + "</a>");
      }
      out.append("</dt>");
      element("dd", "", title.text());
    }
    out.append("</dl></nav>\n");
  }

  @Override
  public void section(String title) throws IOException {
    out.append("</section>\n<section id=\"finding-" + ++sections + "\">\n");
    element("h2", "", title);
  }

  @Override
  public void facts(List<Fact> facts) throws IOException {
    out.append("<dl>\n");
    for (Fact fact : facts) {
      boolean isOpening = fact.equals(facts.get(0)) && fact.label().isEmpty();
      String style = fact.stressed() ? "stressed" : isOpening ? "opening" : "";
      element("dt", style, fact.label());
      open("dd", style);
      if (!fact.code().isEmpty()) {
        element("code", "", fact.code());
      }
      out.append(escape(fact.text())).append("</dd>\n");
    }
    out.append("</dl>\n");
  }

  @Override
  public void listing(String title, List<String> lines) throws IOException {
    element("h3", "", title);
    open("pre", "");
    for (String line : lines) {
      out.append(escape(line)).append('\n');
    }
    out.append("</pre>\n");
  }

  @Override
  public void stacks(List<TitledStack> stacks) throws IOException {
    for (TitledStack titled : stacks) {
      element("h3", "", titled.title());
      open("div", "stack");
      for (StackRun run : titled.runs()) {
        if (run.folded()) {
          out.append("<details>");
          element("summary", "", run.summary());
        }
        frames(run.frames());
        out.append(run.folded() ? "</details>\n" : "");
      }
      out.append("</div>\n");
    }
  }

  @Override
  public void table(String title, List<Column> columns, List<TableRow> rows) throws IOException {
    element("h3", "", title);
    out.append("<div class=\"scroll\"><table>\n<thead><tr>");
    for (Column column : columns) {
      element("th", column.numeric() ? "number" : "", column.title());
    }
    out.append("</tr></thead>\n<tbody>\n");
    for (TableRow row : rows) {
      open("tr", row.stressed() ? "stressed" : "");
      if (row.cells().size() == 1) {
        out.append("<td class=\"gap\" colspan=\"" + columns.size() + "\">");
        out.append(escape(row.cells().get(0))).append("</td>");
      } else {
        cells(row, columns);
      }
      out.append("</tr>\n");
    }
    out.append("</tbody></table></div>\n");
  }

  @Override
  public void end() throws IOException {
    out.append("</section>\n</body>\n</html>\n");
  }

  private void cells(TableRow row, List<Column> columns) throws IOException {
    int last = columns.size() - 1;
    for (int at = 0; at < last; at++) {
      element("td", columns.get(at).numeric() ? "number" : "", row.cells().get(at));
    }
    if (row.stack().isEmpty()) {
      element("td", "last", row.cells().get(last));
    } else {
      out.append("<td class=\"last\"><details>");
      element("summary", "", row.cells().get(last));
      frames(row.stack().frames());
      out.append("</details></td>");
    }
  }

  private void frames(List<StackFrame> frames) throws IOException {
    for (StackFrame frame : frames) {
      element("div", frame.isApplication() ? "frame" : "frame library", "at " + frame);
    }
  }

  private void element(String tag, String style, String text) throws IOException {
    open(tag, style);
    out.append(escape(text)).append("</").append(tag).append(">\n");
  }

  private void open(String tag, String style) throws IOException {
    out.append('<').append(tag).append(style.isEmpty() ? ">" : " class=\"" + style + "\">");
  }
}
