package dev.revenant.app.window.leaks;

import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.history.Subject;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.model.Leak;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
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

  public LeaksViewModel(Inspection inspection) {
    BooleanExpression showing = inspection.navigation().showing(Navigation.View.LEAKS);
    opened = new LifetimeViewModel(inspection, showing);
    rows.selected()
        .subscribe(leak -> opened.showOrClose(Optional.ofNullable(leak).map(Subject::of)));
    inspection
        .<List<Leak>>feed(
            scope -> () -> inspection.findings().leaks(scope),
            leaks -> {
              rows.replace(leaks);
              whyEmpty.set(inspection.whyEmpty("leaks"));
            })
        .active()
        .bind(showing);
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  Rows<Leak> rows() {
    return rows;
  }

  ObservableValue<String> whyEmpty() {
    return whyEmpty;
  }
}
