package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.ListCells;
import dev.revenant.app.window.settings.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanExpression;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The start page. */
public final class StartView extends StackPane {
  private static final double PAGE_WIDTH = 1_060;
  private static final double SIDE_WIDTH = 300;

  /** What the page asks of the window around it. */
  public record Exits(
      Command open, Consumer<Path> openRecent, Command demo, BooleanExpression idle) {}

  private final StartViewModel model;

  public StartView(StartViewModel model, Exits exits) {
    this.model = model;
    Region side = openCard(model, exits);
    side.setMinWidth(SIDE_WIDTH - 60);
    side.setPrefWidth(SIDE_WIDTH);
    VBox main =
        Parts.column(
            "loose", new RecordCard(model, exits.idle()), Parts.growing(demoCard(exits.demo())));
    main.setPrefWidth(PAGE_WIDTH - SIDE_WIDTH);
    HBox cards = Parts.styled(new HBox(Parts.growing(main), side), "loose");
    VBox page = Parts.column("loose", brand(), cards);
    page.setMaxSize(PAGE_WIDTH, USE_PREF_SIZE);
    StackPane centred = Parts.styled(new StackPane(page), "start-page");
    centred.setMinHeight(USE_PREF_SIZE);
    ScrollPane scroll = Parts.scrolling(centred);
    scroll.setFitToHeight(true);
    getChildren().add(scroll);
  }

  /** Readies the page each time that it comes back into view. */
  public void shown() {
    model.listJvmsIfShown();
    applyCss();
    Optional.ofNullable(lookup("#field-command")).ifPresent(Node::requestFocus);
  }

  private static Node brand() {
    ImageView logo = new ImageView(Icons.logo(128));
    logo.setFitHeight(44);
    logo.setPreserveRatio(true);
    return Parts.row(
        "loose",
        logo,
        new VBox(
            Parts.label(text("app.name"), "brand"), Parts.label(text("app.tagline"), "muted")));
  }

  private static Region openCard(StartViewModel model, Exits exits) {
    ListView<String> recent =
        Parts.styled(Parts.named(new ListView<>(model.recent()), "recent"), "cards");
    recent.setPrefHeight(100);
    recent.setPlaceholder(Parts.label(text("start.no-recent"), "muted"));
    ListCells.render(recent, StartView::recentTrace);
    Runnable openChosen =
        () ->
            Optional.ofNullable(recent.getSelectionModel().getSelectedItem())
                .flatMap(Settings::path)
                .ifPresent(exits.openRecent());
    ListCells.onActivate(recent, openChosen);
    Command forget =
        new Command(
            "forget", () -> model.recent().remove(recent.getSelectionModel().getSelectedItem()));
    recent.setContextMenu(new ContextMenu(forget.menuItem()));
    VBox dropZone =
        Parts.column("drop-zone", exits.open().button(), Parts.label(text("start.drop"), "muted"));
    return Parts.column(
        "card",
        Parts.column(
            "form",
            Parts.label(text("start.open"), "heading"),
            dropZone,
            Parts.label(text("start.recent"), "caption")),
        Parts.growing(recent));
  }

  private static Node recentTrace(String path) {
    File file = new File(path);
    Label folder = Parts.label(Objects.requireNonNullElse(file.getParent(), ""), "caption");
    folder.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    return Parts.row("spaced", Icons.named("trace"), new VBox(new Label(file.getName()), folder));
  }

  private static Node demoCard(Command demo) {
    VBox words =
        Parts.column(
            "tight",
            Parts.label(text("start.demo"), "heading"),
            Parts.wrapped(Parts.label(text("start.demo-hint"), "muted")));
    words.setAlignment(Pos.CENTER_LEFT);
    return Parts.styled(Parts.row("card", Parts.growing(words), demo.button()), "demo-card");
  }
}
