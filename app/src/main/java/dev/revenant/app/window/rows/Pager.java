package dev.revenant.app.window.rows;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Parts;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ReadOnlyLongProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.TextField;

/** Which page of a list is shown, where the list is too long to hold. */
public final class Pager {
  private final int size;
  private final LongProperty offset = new SimpleLongProperty();
  private final LongProperty total = new SimpleLongProperty();

  public Pager(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  public ReadOnlyLongProperty offset() {
    return offset;
  }

  public ReadOnlyLongProperty total() {
    return total;
  }

  /** Takes the list's length, and turns back if the page no longer exists. */
  public void setTotal(long rows) {
    total.set(rows);
    turnTo(offset.get() / size);
  }

  /** Pages count from 0. One outside the list stands for the nearest. */
  public void turnTo(long page) {
    offset.set(Math.max(0, Math.min(page, (total.get() - 1) / size)) * size);
  }

  public Node view() {
    BooleanBinding hasEarlier = offset.greaterThan(0);
    BooleanBinding hasLater = offset.add(size).lessThan(total);
    TextField page = Parts.named(new TextField(), "page");
    page.setPrefColumnCount(4);
    page.setAlignment(Pos.CENTER);
    offset.subscribe(first -> page.setText(Long.toString(first.longValue() / size + 1)));
    page.setOnAction(
        event -> {
          if (page.getText().strip().matches("[0-9]{1,18}")) {
            turnTo(Long.parseLong(page.getText().strip()) - 1);
          }
          page.setText(Long.toString(offset.get() / size + 1));
        });
    StringBinding rows =
        Bindings.createStringBinding(
            () ->
                text(
                    "pager.rows",
                    offset.get() + 1,
                    Math.min(total.get(), offset.get() + size),
                    total.get()),
            offset,
            total);
    return Parts.shownWhen(
        Parts.row(
            "pager",
            Parts.label(rows, "muted"),
            Parts.spacer(),
            new Command("first-page", () -> turnTo(0), hasEarlier).iconButton(),
            new Command("previous-page", () -> turnTo(offset.get() / size - 1), hasEarlier)
                .iconButton(),
            page,
            new Command("next-page", () -> turnTo(offset.get() / size + 1), hasLater).iconButton(),
            new Command("last-page", () -> turnTo(Long.MAX_VALUE), hasLater).iconButton()),
        total.greaterThan(size));
  }
}
