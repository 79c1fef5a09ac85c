package dev.revenant.app.window.sql;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.storage.sql.SqlTable;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.VBox;

/** The tables and their columns, over the comment on the chosen one. */
final class SchemaView extends VBox {
  private record SchemaName(String name, String description) {
    @Override
    public String toString() {
      return name;
    }
  }

  private final TreeView<SchemaName> tree = Parts.named(new TreeView<>(new TreeItem<>()), "schema");

  SchemaView(Consumer<String> insert) {
    tree.setShowRoot(false);
    tree.setMinHeight(0);
    ObservableValue<SchemaName> chosen =
        tree.getSelectionModel().selectedItemProperty().map(TreeItem::getValue);
    ListCells.onOpen(
        tree,
        () -> {
          if (chosen.getValue() != null) {
            insert.accept(chosen.getValue().name());
          }
        });
    Label description =
        Parts.label(chosen.map(SchemaName::description).orElse(text("sql.schema-hint")), "muted");
    getChildren()
        .addAll(
            Parts.row("bar", Parts.label(text("name.schema"), "heading")),
            Parts.growing(tree),
            Parts.column("schema-comment", Parts.wrapped(description)));
  }

  void show(List<SqlTable> tables) {
    for (SqlTable table : tables) {
      TreeItem<SchemaName> item = new TreeItem<>(new SchemaName(table.name(), table.comment()));
      for (SqlTable.SqlColumn column : table.columns()) {
        String type = column.type().toUpperCase(Locale.ROOT);
        String description = column.comment().isEmpty() ? type : type + ": " + column.comment();
        item.getChildren().add(new TreeItem<>(new SchemaName(column.name(), description)));
      }
      tree.getRoot().getChildren().add(item);
    }
  }
}
