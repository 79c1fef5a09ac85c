package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.editor.Editor;
import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Shortcuts;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.app.window.replay.ReplayViewModel;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.timeline.TimelineViewModel;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.collections.ListChangeListener;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** Every command with its shortcut. Those of a recording are there while one is open. */
final class Menus {
  private final ShellViewModel shell;
  private final Command quit;
  private final Command chooseEditor;
  private final CheckMenuItem dark = new CheckMenuItem(text("command.dark"));
  private final Menu recent = new Menu(text("menu.recent"));

  Menus(ShellViewModel shell, BooleanProperty darkTheme, Runnable quit) {
    this.shell = shell;
    this.quit = new Command("quit", quit);
    chooseEditor = new Editor(shell.desktop()).choose();
    dark.setSelected(darkTheme.get());
    dark.selectedProperty().subscribe(darkTheme::set);
    Shortcuts.of("dark").ifPresent(dark::setAccelerator);
    shell.start().recent().addListener((ListChangeListener<String>) change -> listRecent());
    listRecent();
  }

  List<Menu> forStartPage() {
    return List.of(
        menu(
            "file",
            List.of(shell.open().menuItem(), recent, shell.demo().menuItem()),
            items(chooseEditor),
            items(quit)),
        menu("view", List.of(dark)));
  }

  List<Menu> forRecording(Workspace workspace, WorkspaceView view) {
    RecordingViewModel recording = workspace.recording();
    TimelineViewModel timeline = workspace.timeline;
    ReplayViewModel replay = workspace.replay;
    Command copyStack =
        new Command(
            "copy-stack", () -> workspace.shownHistory().ifPresent(LifetimeViewModel::copyStack));
    Command openInEditor =
        new Command(
            "open-in-editor",
            () -> workspace.shownSource().ifPresent(source -> source.openInEditor().run()));
    return List.of(
        menu(
            "file",
            List.of(shell.open().menuItem(), recent),
            items(shell.save(recording), view.export()),
            items(chooseEditor),
            items(shell.close(), quit)),
        menu(
            "record",
            items(shell.recordAgain(recording), recording.stop(), recording.resume()),
            items(workspace.generations.mark())),
        menu(
            "view",
            items(Stream.of(Navigation.View.values()).map(view::show).toArray(Command[]::new)),
            items(view.find(), copyStack, openInEditor),
            List.of(dark)),
        menu(
            "timeline",
            items(
                timeline.zoomIn(),
                timeline.zoomOut(),
                timeline.zoomToFit(),
                timeline.zoomToRange()),
            items(timeline.selectVisible(), timeline.clearRange()),
            items(view.foldTimeline())),
        menu(
            "replay",
            items(replay.playOrPause(), replay.faster(), replay.slower()),
            items(
                replay.nextEvent(), replay.previousEvent(), replay.nextHit(), replay.previousHit()),
            items(replay.toStart(), replay.toEnd())));
  }

  private void listRecent() {
    recent.getItems().clear();
    for (String trace : shell.start().recent()) {
      MenuItem item = new MenuItem(trace);
      item.setMnemonicParsing(false);
      item.setOnAction(event -> Settings.path(trace).ifPresent(shell::open));
      recent.getItems().add(item);
    }
    recent.setDisable(recent.getItems().isEmpty());
  }

  private static List<MenuItem> items(Command... commands) {
    return Stream.of(commands).map(Command::menuItem).toList();
  }

  @SafeVarargs
  private static Menu menu(String key, List<MenuItem>... groups) {
    Menu menu = new Menu(text("menu." + key));
    for (List<MenuItem> group : groups) {
      if (!menu.getItems().isEmpty()) {
        menu.getItems().add(new SeparatorMenuItem());
      }
      menu.getItems().addAll(group);
    }
    return menu;
  }
}
