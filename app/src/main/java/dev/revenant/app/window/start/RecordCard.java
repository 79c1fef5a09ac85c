package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.session.RunningJvm;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.rows.Columns;
import dev.revenant.app.window.rows.ListCells;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The forms that start a recording, over the options that they share. */
final class RecordCard extends VBox {
  private final StartViewModel model;
  private final TabPane tabs = Parts.named(new TabPane(), "ways");
  private final Button start = Parts.whole(new Button());

  RecordCard(StartViewModel model, BooleanExpression idle) {
    this.model = model;
    getStyleClass().add("card");
    start.setId("start");
    start.setGraphic(Icons.named("record"));
    start.setDefaultButton(true);
    start.disableProperty().bind(idle.not());
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    addWay("launch", launchForm(), model::launch);
    addWay("attach", attachForm(), model::attach);
    addWay("listen", listenForm(), model::listen);
    Button hunt = new Command("hunt", model::hunt, idle).button();
    Parts.explained(hunt, text("hunt.help"));
    ObservableValue<Boolean> launching = tabs.getTabs().get(0).selectedProperty();
    Parts.shownWhen(hunt, launching);

    Label problem = Parts.wrapped(Parts.label(model.problem(), "problem"));
    problem.setId("problem");
    problem.setGraphic(Icons.named("error"));
    getChildren()
        .addAll(
            tabs,
            Parts.column("form", new OptionsFold(model.options(), launching)),
            Parts.row(
                "card-footer",
                Parts.shownWhen(problem, model.problem().isNotEmpty()),
                Parts.spacer(),
                hunt,
                start));
  }

  private void addWay(String key, Node form, Runnable action) {
    Tab tab = new Tab(text("way." + key), form);
    tab.setId("way-" + key);
    tab.setGraphic(Icons.named(key));
    boolean remembered = model.tab().get().equals(key);
    tabs.getTabs().add(tab);
    if (remembered) {
      tabs.getSelectionModel().select(tab);
    }
    Runnable show =
        () -> {
          if (tab.isSelected()) {
            start.setText(text("way." + key + ".start"));
            start.setOnAction(event -> action.run());
            model.problem().set("");
          }
        };
    show.run();
    tab.selectedProperty().subscribe(show);
    tab.setOnSelectionChanged(event -> remember(tab, key));
  }

  private void remember(Tab tab, String key) {
    if (tab.isSelected() && getScene() != null) {
      model.tab().set(key);
      model.listJvmsIfShown();
    }
  }

  private Node launchForm() {
    TextField folder = Fields.input("folder", new TextField(), model.folder());
    return Parts.column(
        "form",
        Fields.labelled(
            "command",
            Parts.styled(
                Fields.input("command", new TextField(), model.command()), "code", "leading")),
        Fields.labelled(
            "folder", folder, new Command("choose-folder", model::chooseFolder).iconButton()),
        Parts.wrapped(Parts.label(text("start.launch-hint"), "muted")));
  }

  private Node attachForm() {
    TableView<RunningJvm> table = Parts.styled(Columns.table("jvms"), "boxed");
    model.jvms().showIn(table);
    table.getColumns().add(Columns.figure("pid", 70, jvm -> Long.toString(jvm.pid())));
    table.getColumns().add(Columns.wide("command", 300, jvm -> DisplayNames.plain(jvm.command())));
    table.setPlaceholder(Parts.label(text("start.no-jvm"), "muted"));
    table.setPrefHeight(100);
    ListCells.onOpen(table, start::fire);
    return Parts.column(
        "form",
        Parts.row(
            "spaced",
            Parts.label(text("start.attach-hint"), "muted"),
            Parts.spacer(),
            new Command("refresh", model::listJvmsIfShown).iconButton()),
        Parts.growing(table));
  }

  private Node listenForm() {
    return Parts.column(
        "form",
        Parts.wrapped(Parts.label(text("start.listen-hint"), "muted")),
        Parts.row(
            "spaced",
            Parts.growing(
                Fields.labelled("host", Fields.input("host", new TextField(), model.host()))),
            Fields.labelled("port", Fields.input("port", new TextField(), model.port()))),
        Fields.labelled("token", Fields.input("token", new TextField(), model.token())));
  }
}
