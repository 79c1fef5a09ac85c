package dev.revenant.app.window.stack;

import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.GraphicCache;
import dev.revenant.storage.model.StackFrame;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** A frame of a stack, or a fold that stands for several. */
final class FrameCell extends ListCell<StackViewModel.FrameRow> {
  private static final class Face extends HBox {
    final Label name;
    final Label place = Parts.label("", "caption");

    Face(String icon, String nameStyle) {
      name = Parts.label("", nameStyle);
      // The package takes only the room that the name leaves.
      place.setPrefWidth(0);
      place.setMinWidth(0);
      place.setMaxWidth(Double.MAX_VALUE);
      getStyleClass().add("frame");
      setAlignment(Pos.CENTER_LEFT);
      getChildren().addAll(Icons.named(icon), name, Parts.growing(place));
    }
  }

  private final GraphicCache<Face> faces = new GraphicCache<>();

  FrameCell() {
    setPrefWidth(0);
    setGraphic(faces);
  }

  @Override
  protected void updateItem(StackViewModel.@Nullable FrameRow row, boolean empty) {
    super.updateItem(row, empty);
    if (row == null) {
      faces.hide();
      setAccessibleText(null);
    } else if (row.isFold()) {
      faces.show("fold", () -> new Face("fold", "caption")).name.setText(row.fold());
      setAccessibleText(row.fold());
    } else if (!row.isFrame()) {
      faces.show("caption", () -> new Face("nested", "caption")).name.setText(row.caption());
      setAccessibleText(row.caption());
    } else {
      show(row.frame());
    }
  }

  private void show(StackFrame frame) {
    boolean own = frame.isApplication();
    String icon = own ? "own-frame" : "library-frame";
    Face face = faces.show(icon, () -> new Face(icon, own ? "heading" : "muted"));
    String className = DisplayNames.plain(frame.className());
    face.name.setText(DisplayNames.of(frame));
    face.name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    face.place.setText(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    Parts.explained(face.name, DisplayNames.plain(frame.toString()));
    setAccessibleText(face.name.getText() + ", " + face.place.getText());
  }
}
