package dev.revenant.app.window.stack;

import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.source.SourceView;
import dev.revenant.app.window.source.SourceViewModel;
import javafx.geometry.Side;
import javafx.scene.layout.StackPane;

/** A stack over the source of its chosen frame. */
public final class StackAndSource extends StackPane {
  public StackAndSource(StackViewModel stack, SourceViewModel source, Settings settings) {
    setMinSize(0, 0);
    getChildren()
        .add(
            new Split(
                new StackView(stack, "stack", source.openInEditor()),
                Side.BOTTOM,
                new SourceView(source),
                settings.divider("source", 0.36)));
  }
}
