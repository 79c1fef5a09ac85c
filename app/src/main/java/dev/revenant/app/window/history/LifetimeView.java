package dev.revenant.app.window.history;

import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.source.SourceView;
import dev.revenant.app.window.stack.StackView;
import dev.revenant.app.window.stack.StackViewModel;
import java.util.EnumMap;
import java.util.Map;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;

/** A lifetime's diagnosis, over one aspect of it and the source. */
public final class LifetimeView extends VBox {
  private static final double TALL_WINDOW = 800;

  private final LifetimeViewModel model;
  private final Settings settings;
  private final BorderPane body = new BorderPane();
  private final BorderPane besideStack = new BorderPane();
  private final Map<LifetimeViewModel.Aspect, Node> built =
      new EnumMap<>(LifetimeViewModel.Aspect.class);
  private final BorderPane withStack = new BorderPane();

  /** The leading nodes stand before the title. */
  public LifetimeView(LifetimeViewModel model, Node... leading) {
    this.model = model;
    settings = model.inspection().desktop().settings();
    besideStack.setMinSize(0, 0);
    body.setMinSize(0, 0);
    StackView stack = new StackView(model.stacks.chosen, "stack", model.source().openInEditor());
    SourceView source = new SourceView(model.source());
    withStack.setMinSize(0, 0);
    sceneProperty()
        .flatMap(Scene::heightProperty)
        .map(height -> height.doubleValue() >= TALL_WINDOW)
        .subscribe(
            tall -> {
              if (tall != null) {
                arrange(stack, source, tall);
              }
            });
    model.aspect().subscribe(this::show);
    setMinSize(0, 0);
    getChildren()
        .addAll(
            new DiagnosisView(model, leading),
            Parts.growing(Parts.shownWhen(body, model.unborn().map(unborn -> !unborn))),
            Parts.growing(
                Parts.shownWhen(Parts.emptyState("generations", "unborn"), model.unborn())));
  }

  /** The source gets the whole height, unless that would leave the history only a few rows. */
  private void arrange(Node stack, Node source, boolean tall) {
    Node left =
        tall
            ? new Split(besideStack, Side.BOTTOM, stack, settings.divider("history", 0.73))
            : besideStack;
    Node right =
        tall ? source : new Split(stack, Side.BOTTOM, source, settings.divider("source", 0.36));
    withStack.setCenter(new Split(left, Side.RIGHT, right, settings.divider("stack", 0.54)));
  }

  private void show(LifetimeViewModel.Aspect aspect) {
    Node view = built.computeIfAbsent(aspect, this::build);
    if (aspect == LifetimeViewModel.Aspect.STACKS) {
      body.setCenter(view);
    } else {
      besideStack.setCenter(view);
      body.setCenter(withStack);
    }
  }

  private Node build(LifetimeViewModel.Aspect aspect) {
    return switch (aspect) {
      case HISTORY -> new HistoryView(model);
      case STACKS -> sideBySide();
      case BALANCE -> new BalanceView(model);
      case OBJECT -> new ObjectView(model);
    };
  }

  private Node sideBySide() {
    StacksViewModel stacks = model.stacks;
    SplitPane three =
        new SplitPane(
            column(stacks.used, "used"),
            column(stacks.released, "released"),
            column(stacks.born, "born"));
    three.setDividerPositions(1.0 / 3, 2.0 / 3);
    return new Split(
        three, Side.BOTTOM, new SourceView(stacks.source), settings.divider("stacks", 0.5));
  }

  private Node column(StackViewModel stack, String id) {
    StackView view = new StackView(stack, id, model.stacks.source.openInEditor());
    view.onUse(() -> model.stacks.follow(stack));
    return view;
  }
}
