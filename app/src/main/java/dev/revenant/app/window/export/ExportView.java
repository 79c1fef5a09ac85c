package dev.revenant.app.window.export;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.property.Property;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.VBox;
import org.controlsfx.control.PopOver;

/** The pop-over that asks what to export and in which format. */
public final class ExportView {
  private ExportView() {}

  public static void show(ExportViewModel model, Node anchor) {
    model.prepare();
    VBox content = Parts.column("loose");
    PopOver popOver = Parts.popOver(content);
    Button export =
        new Command(
                "export-to",
                () -> {
                  popOver.hide();
                  model.export();
                })
            .button();
    export.setDefaultButton(true);
    content.setPrefWidth(330);
    content
        .getChildren()
        .addAll(
            choices("extent", model.extent(), model::describe, model::isPossible),
            choices("format", model.format(), format -> text("format", format), format -> true),
            Parts.row("spaced", Parts.spacer(), export));
    Parts.showBelow(popOver, anchor);
  }

  private static <E extends Enum<E>> Node choices(
      String key, Property<E> chosen, Function<E, String> name, Predicate<E> possible) {
    VBox box = Parts.column("spaced", Parts.label(text("export." + key), "heading"));
    ToggleGroup group = new ToggleGroup();
    for (E choice : chosen.getValue().getDeclaringClass().getEnumConstants()) {
      RadioButton button = new RadioButton(name.apply(choice));
      button.setId(key + "-" + Messages.key(choice));
      button.setMnemonicParsing(false);
      button.setToggleGroup(group);
      button.setSelected(choice == chosen.getValue());
      button.setDisable(!possible.test(choice));
      button
          .selectedProperty()
          .subscribe((was, on) -> chosen.setValue(on ? choice : chosen.getValue()));
      box.getChildren().add(button);
    }
    return box;
  }
}
