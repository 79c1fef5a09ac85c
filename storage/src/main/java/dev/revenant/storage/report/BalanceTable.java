package dev.revenant.storage.report;

import dev.revenant.storage.diagnosis.pairing.BalanceTree;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.report.layout.ReportLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The unbalanced branches of a balance tree, for a history that is too long to take in. */
final class BalanceTable {
  private static final int SHORTEST_HISTORY = 12;
  private static final int MOST_ROWS = 24;
  private static final int DEEPEST_INDENT = 10;

  private static final List<ReportLayout.Column> COLUMNS =
      List.of(
          new ReportLayout.Column("Net", true),
          new ReportLayout.Column("Taken", true),
          new ReportLayout.Column("Released", true),
          new ReportLayout.Column("Method", false));

  private BalanceTable() {}

  static void writeTo(ReportLayout layout, History history) throws IOException {
    if (history.steps().stream().filter(step -> step.change() != 0).count() < SHORTEST_HISTORY) {
      return;
    }
    List<ReportLayout.TableRow> rows = new ArrayList<>();
    addBelow(BalanceTree.of(history, false), 0, rows);
    if (rows.size() > MOST_ROWS) {
      rows.set(MOST_ROWS, ReportLayout.TableRow.across("... the window shows the whole tree"));
    }
    if (!rows.isEmpty()) {
      layout.table("Balance by caller, without balanced branches", COLUMNS, rows);
    }
  }

  private static void addBelow(BalanceTree parent, int depth, List<ReportLayout.TableRow> rows) {
    for (BalanceTree node : parent.children(true)) {
      if (rows.size() > MOST_ROWS) {
        return;
      }
      StackFrame frame = node.frame().orElseThrow();
      String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
      List<String> cells =
          List.of(
              Cells.signed(node.net()),
              Long.toString(node.taken()),
              Long.toString(node.given()),
              indent + Names.simple(frame.className()) + "." + frame.method());
      rows.add(new ReportLayout.TableRow(cells, false, CallStack.EMPTY));
      addBelow(node, depth + 1, rows);
    }
  }
}
