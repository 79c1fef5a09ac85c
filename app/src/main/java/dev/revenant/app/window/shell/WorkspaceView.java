package dev.revenant.app.window.shell;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.window.console.ConsoleView;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.generations.GenerationsView;
import dev.revenant.app.window.hits.HitsView;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.kit.Command;
import dev.revenant.app.window.kit.Icons;
import dev.revenant.app.window.kit.Messages;
import dev.revenant.app.window.kit.Parts;
import dev.revenant.app.window.kit.Split;
import dev.revenant.app.window.leads.LeadsView;
import dev.revenant.app.window.leaks.LeaksView;
import dev.revenant.app.window.objects.ObjectsView;
import dev.revenant.app.window.recording.Banners;
import dev.revenant.app.window.recording.DetailsView;
import dev.revenant.app.window.recording.RecordingPlan;
import dev.revenant.app.window.recording.RecordingViewModel;
import dev.revenant.app.window.replay.ReplayView;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.sql.SqlView;
import dev.revenant.app.window.timeline.TimelineView;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** An open recording: the tool bar, the timeline, and a tab for each view. */
final class WorkspaceView extends VBox {
  private final Workspace workspace;
  private final Navigation navigation;
  private final Desktop desktop;
  private final TabPane tabs = Parts.named(new TabPane(), "views");
  private final RecordingBar bar;
  private final Split split;
  private @Nullable ObjectsView objects;

  WorkspaceView(ShellViewModel shell, Workspace workspace) {
    this.workspace = workspace;
    desktop = shell.desktop();
    navigation = workspace.recording().inspection().navigation();
    bar = new RecordingBar(shell, workspace);
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    for (Navigation.View view : Navigation.View.values()) {
      tabs.getTabs().add(tab(view));
    }
    navigation.view().subscribe(this::reveal);
    tabs.getSelectionModel()
        .selectedItemProperty()
        .subscribe((was, tab) -> navigation.view().set((Navigation.View) tab.getUserData()));
    Node timeline = new TimelineView(workspace.timeline, new ReplayView(workspace.replay));
    split =
        new Split(tabs, Side.TOP, timeline, desktop.settings().divider("timeline", 0.21))
            .withDetailAtLeast(TimelineView.LEAST_HEIGHT);
    getChildren()
        .addAll(bar, new Banners(workspace.recording(), workspace.notices), Parts.growing(split));
  }

  /** On a small screen, the views need the timeline's room. */
  Command foldTimeline() {
    return new Command("fold-timeline", () -> split.setShowDetailNode(!split.isShowDetailNode()));
  }

  Command export() {
    return bar.export();
  }

  Command find() {
    return new Command(
        "find",
        () -> {
          navigation.view().set(Navigation.View.OBJECTS);
          Objects.requireNonNull(objects).focusSearch();
        });
  }

  Command show(Navigation.View view) {
    return new Command(
        "show-" + Messages.key(view),
        () -> {
          navigation.view().set(view);
          tabs.applyCss();
          Node content = tabOf(view).getContent();
          Stream.of("#sql", ".cards", ".table-view", ".console", "#details")
              .map(content::lookup)
              .filter(Objects::nonNull)
              .findFirst()
              .ifPresent(Node::requestFocus);
        });
  }

  private Tab tabOf(Navigation.View view) {
    return tabs.getTabs().get(List.of(Navigation.View.values()).indexOf(view));
  }

  private Tab tab(Navigation.View view) {
    Tab tab = new Tab(text("view", view));
    tab.setUserData(view);
    tab.setId("view-" + Messages.key(view));
    tab.setGraphic(Icons.named(Messages.key(view)));
    if (view == Navigation.View.HITS) {
      tab.textProperty()
          .bind(workspace.hits.count().map(count -> text("view.hits-counted", count)));
    } else if (view == Navigation.View.LEAKS) {
      tab.textProperty()
          .bind(workspace.leaks.count().map(count -> text("view.leaks-counted", count)));
    }
    return tab;
  }

  /** A view is built when it is first shown, so that the first hit is on screen sooner. */
  private void reveal(Navigation.View view) {
    Tab tab = tabOf(view);
    if (tab.getContent() == null) {
      tab.setContent(build(view));
    }
    tabs.getSelectionModel().select(tab);
  }

  private Node build(Navigation.View view) {
    RecordingViewModel recording = workspace.recording();
    Settings settings = desktop.settings();
    return switch (view) {
      case HITS ->
          new HitsView(
              workspace.hits,
              settings,
              new Command(
                  "go-to-leaks",
                  show(Navigation.View.LEAKS).action(),
                  workspace.leaks.count().map(count -> count.longValue() > 0)));
      case OBJECTS -> {
        objects = new ObjectsView(workspace.objects, settings);
        yield objects;
      }
      case LEAKS -> new LeaksView(workspace.leaks, settings);
      case GENERATIONS -> new GenerationsView(workspace.generations, settings);
      case SQL -> new SqlView(workspace.sql, settings);
      case LEADS -> new LeadsView(workspace.leads, settings);
      case CONSOLE ->
          new ConsoleView(
              recording.console(), desktop.clipboard(), recording.is(RecordingPlan.Kind.LAUNCH));
      case DETAILS -> new DetailsView(recording.inspection(), workspace.notices);
    };
  }
}
