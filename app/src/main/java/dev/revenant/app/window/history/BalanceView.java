package dev.revenant.app.window.history;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.history.BalanceViewModel.Branch;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Formats;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.storage.diagnosis.pairing.BalanceTree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The call tree of a lifetime's count events, with the net change on each node. */
final class BalanceView extends VBox {
  private static final int MOST_OPEN_NODES = 300;

  private final TreeTableView<Branch> table = Parts.named(new TreeTableView<>(), "balance");

  BalanceView(LifetimeViewModel lifetime) {
    BalanceViewModel model = lifetime.balance;
    table.setColumnResizePolicy(TreeTableView.CONSTRAINED_RESIZE_POLICY_SUBSEQUENT_COLUMNS);
    table.setPlaceholder(Parts.label(text("balance.none"), "muted"));
    addColumn("method", 0, BalanceView::name);
    addColumn("taken", 70, node -> Formats.signed(node.taken()));
    addColumn("given", 70, node -> Formats.signed(-node.given()));
    addColumn("net", 70, node -> Formats.signed(node.net()));
    table
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            item -> {
              if (item != null) {
                item.getValue().example().ifPresent(lifetime::reveal);
              }
            });
    model.root().subscribe(this::fill);
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    "pane-title",
                    option("hide-balanced", model.hideBalanced()),
                    option("with-libraries", model.withLibraries())),
                "options-title"),
            Parts.growing(table));
  }

  private static Node option(String key, BooleanProperty value) {
    CheckBox box = new CheckBox(text("balance." + key));
    box.setId(key);
    box.selectedProperty().bindBidirectional(value);
    return box;
  }

  private static String name(BalanceTree node) {
    return node.frame()
        .map(
            frame ->
                DisplayNames.simple(frame.className()) + "." + DisplayNames.plain(frame.method()))
        .orElse(text("balance.root"));
  }

  /** A width of 0 makes the column that takes the rest. */
  private void addColumn(String key, double width, Function<BalanceTree, String> value) {
    TreeTableColumn<Branch, String> column = new TreeTableColumn<>(text("column." + key));
    column.setCellValueFactory(
        cell -> new ReadOnlyStringWrapper(value.apply(cell.getValue().getValue().node())));
    column.setSortable(false);
    column.setReorderable(false);
    if (width > 0) {
      column.setMinWidth(width);
      column.setMaxWidth(width);
      column.getStyleClass().addAll("numeric", key);
    }
    table.getColumns().add(column);
  }

  /** Opens the nodes nearest the root; the others get their children when the user opens them. */
  private void fill(@Nullable Branch tree) {
    table.getSelectionModel().clearSelection();
    if (tree == null) {
      table.setRoot(null);
      return;
    }
    TreeItem<Branch> root = new Item(tree);
    Deque<TreeItem<Branch>> closed = new ArrayDeque<>(List.of(root));
    for (int opened = 0; opened < MOST_OPEN_NODES && !closed.isEmpty(); opened++) {
      TreeItem<Branch> item = closed.remove();
      item.setExpanded(true);
      closed.addAll(item.getChildren());
    }
    table.setRoot(root);
  }

  private static final class Item extends TreeItem<Branch> {
    Item(Branch branch) {
      super(branch);
      expandedProperty()
          .subscribe(
              expanded -> {
                if (expanded && getChildren().isEmpty()) {
                  getChildren().setAll(branch.children().stream().map(Item::new).toList());
                }
              });
    }

    @Override
    public boolean isLeaf() {
      return getValue().children().isEmpty();
    }
  }
}
