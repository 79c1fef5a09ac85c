package dev.revenant.app.window.leaks;

import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.history.Subject;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.model.Leak;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.LongProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** The leaks in scope, and a sample history of the chosen one. */
public final class LeaksViewModel {
  private final Rows<Leak> rows =
      Rows.alwaysChosen(
          leak -> List.of(leak.certain(), leak.cohort().className(), leak.cohort().birthStack()));
  private final LifetimeViewModel opened;
  private final StringProperty whyEmpty = new SimpleStringProperty("busy");

  private final LongProperty count = new SimpleLongProperty();
  private final LongProperty harmless = new SimpleLongProperty();
  private final BooleanProperty harmlessShown = new SimpleBooleanProperty();
  private List<Leak> all = List.of();

  public LeaksViewModel(Inspection inspection) {
    harmlessShown.subscribe(this::listRows);
    BooleanExpression showing = inspection.navigation().showing(Navigation.View.LEAKS);
    opened = new LifetimeViewModel(inspection, showing);
    rows.selected()
        .subscribe(leak -> opened.showOrClose(Optional.ofNullable(leak).map(Subject::of)));
    inspection
        .<List<Leak>>feed(
            scope -> () -> inspection.findings().leaks(scope),
            leaks -> {
              all = leaks;
              harmless.set(objectsIn(leaks.stream().filter(Leak::harmless)));
              count.set(objectsIn(leaks.stream().filter(leak -> !leak.harmless())));
              listRows();
              whyEmpty.set(inspection.whyEmpty("leaks"));
            })
        .active()
        .set(true);
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  /** How many objects leaked, without the harmless ones. */
  public ObservableValue<Number> count() {
    return count;
  }

  Rows<Leak> rows() {
    return rows;
  }

  ObservableValue<String> whyEmpty() {
    return whyEmpty;
  }

  /** How many leaked objects hold only heap memory. They are folded into one line. */
  LongProperty harmless() {
    return harmless;
  }

  BooleanProperty harmlessShown() {
    return harmlessShown;
  }

  private static long objectsIn(Stream<Leak> leaks) {
    return leaks.mapToLong(leak -> leak.cohort().count()).sum();
  }

  private void listRows() {
    rows.replace(
        all.stream()
            .filter(leak -> !leak.harmless() || harmlessShown.get())
            .sorted(Comparator.comparing(Leak::harmless))
            .toList());
  }
}
