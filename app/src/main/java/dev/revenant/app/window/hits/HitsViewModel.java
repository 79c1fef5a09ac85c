package dev.revenant.app.window.hits;

import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.history.Subject;
import dev.revenant.app.window.inspection.Feed;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.diagnosis.Findings;
import dev.revenant.storage.diagnosis.HitGroup;
import dev.revenant.storage.diagnosis.evidence.Zombie;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.recording.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** The hits in scope. The first is opened as soon as it arrives. */
public final class HitsViewModel {
  /** How a hit stands to those above it. */
  enum Rank {
    FIRST,
    SAME_CAUSE,
    FOLLOW_ON
  }

  record HitRow(Hit hit, Rank rank) {}

  private final Rows<HitRow> rows = Rows.alwaysChosen(row -> row.hit().id());
  private final Inspection inspection;
  private final Feed<List<HitRow>> feed;
  private final LifetimeViewModel opened;
  private final StringProperty whyEmpty = new SimpleStringProperty("busy");

  public HitsViewModel(Inspection inspection) {
    this.inspection = inspection;
    opened =
        new LifetimeViewModel(inspection, inspection.navigation().showing(Navigation.View.HITS));
    rows.selected()
        .subscribe(
            row -> opened.showOrClose(Optional.ofNullable(row).map(HitRow::hit).map(Subject::of)));
    inspection.navigation().openHitsWith(rows::selectKey);
    feed = inspection.feed(this::ask, this::show);
    feed.active().set(true);
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  public ObservableValue<Number> count() {
    return Bindings.size(rows.items());
  }

  Rows<HitRow> rows() {
    return rows;
  }

  ObservableValue<String> whyEmpty() {
    return whyEmpty;
  }

  /** The first hits are listed ungrouped, since their causes need their histories. */
  private Callable<List<HitRow>> ask(Scope scope) {
    Findings findings = inspection.findings();
    return rows.items().isEmpty()
        ? () ->
            listed(
                findings.zombies(scope).stream()
                    .map(zombie -> new HitGroup(List.of(zombie)))
                    .toList())
        : () -> listed(findings.hitGroups(scope));
  }

  private void show(List<HitRow> listed) {
    boolean areFirst = rows.items().isEmpty() && !listed.isEmpty();
    rows.replace(listed);
    whyEmpty.set(inspection.whyEmpty("hits"));
    if (areFirst) {
      feed.refresh();
    }
  }

  private static List<HitRow> listed(List<HitGroup> groups) {
    List<HitRow> listed = new ArrayList<>();
    for (HitGroup group : groups) {
      Rank rank = Rank.FIRST;
      for (Zombie zombie : group.zombies()) {
        listed.add(new HitRow(zombie.first(), rank));
        zombie.followOns().forEach(hit -> listed.add(new HitRow(hit, Rank.FOLLOW_ON)));
        rank = Rank.SAME_CAUSE;
      }
    }
    return listed;
  }
}
