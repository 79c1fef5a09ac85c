package dev.revenant.app.window.stack;

import static dev.revenant.app.window.kit.Messages.text;

import atlantafx.base.theme.Styles;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ListView;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.VBox;

/** A stack, innermost frame first. A click opens a fold, and a double click a frame. */
public final class StackView extends VBox {
  private final ListView<StackViewModel.FrameRow> frames;

  /** A double click or Enter on a fold is done once the fold is open. */
  private boolean justUnfolded;

  public StackView(StackViewModel model, String id, Command openInEditor) {
    frames = Parts.styled(Parts.named(new ListView<>(), id), "frames");
    frames.setFixedCellSize(22);
    frames.setPlaceholder(Parts.wrapped(Parts.label(text("empty." + id), "muted", "padded")));
    frames.setCellFactory(list -> new FrameCell());
    ListCells.onActivate(frames, () -> justUnfolded = model.unfoldSelected());
    ListCells.onOpen(
        frames,
        () -> {
          if (!justUnfolded) {
            openInEditor.run();
          }
        });
    ListCells.onCopy(frames, model::copyFrame);
    model.rows().showIn(frames);
    Command copy =
        new Command("copy-stack", model::copy, Bindings.isNotEmpty(model.rows().items()));
    frames.setContextMenu(
        new ContextMenu(
            openInEditor.contextItem(),
            new Command("copy-frame", model::copyFrame).menuItem(),
            copy.contextItem()));
    ToggleButton all = Parts.named(new ToggleButton("", Icons.named("all-frames")), "all-frames");
    all.getStyleClass().addAll(Styles.BUTTON_ICON, "quiet");
    Parts.explained(all, all.getAccessibleText());
    all.selectedProperty().bindBidirectional(model.allFrames());
    setMinSize(0, 0);
    getChildren()
        .addAll(
            Parts.row(
                "pane-title",
                Parts.whole(Parts.label(model.title(), "heading")),
                Parts.explainWhenCut(Parts.label(model.thread(), "muted")),
                Parts.spacer(),
                Parts.whole(all),
                copy.iconButton()),
            Parts.growing(frames));
  }

  /** Runs the action when the user clicks a frame, or moves into the stack with the keyboard. */
  public void onUse(Runnable action) {
    frames.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> action.run());
    frames.addEventFilter(KeyEvent.KEY_RELEASED, event -> action.run());
  }
}
