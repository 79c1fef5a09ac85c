package dev.revenant.app.window.kit;

import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** A heading over names and their values. */
public final class FactSheet extends GridPane {
  private static final double NAME_WIDTH = 150;

  public FactSheet(String heading) {
    getStyleClass().add("fact-sheet");
    getColumnConstraints().add(new ColumnConstraints(NAME_WIDTH));
    add(Parts.label(heading, "heading"), 0, 0, 2, 1);
  }

  /** An empty value gets no row. */
  public FactSheet with(String name, String value) {
    return value.isEmpty() ? this : with(name, Parts.wrapped(new Label(value)));
  }

  public FactSheet with(String name, Node value) {
    Label label = Parts.explainWhenCut(Parts.label(name, "muted"));
    label.setLabelFor(value);
    setValignment(label, VPos.TOP);
    addRow(getRowCount(), label, value);
    return this;
  }
}
