package dev.revenant.app.window.leads;

import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.history.Subject;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.hunt.Candidate;
import dev.revenant.storage.hunt.Candidates;
import dev.revenant.storage.store.Store;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** The near misses in scope, and the history of the chosen one's first object. */
public final class LeadsViewModel {
  private final Rows<Candidate> rows = Rows.alwaysChosen(Candidate::place);
  private final LifetimeViewModel opened;
  private final StringProperty whyEmpty = new SimpleStringProperty("busy");

  public LeadsViewModel(Inspection inspection) {
    BooleanExpression showing = inspection.navigation().showing(Navigation.View.LEADS);
    opened = new LifetimeViewModel(inspection, showing);
    rows.selected()
        .subscribe(
            lead ->
                opened.showOrClose(
                    Optional.ofNullable(lead)
                        .map(it -> new Subject(it.example().lifetime(), null, null))));
    Store store = inspection.store();
    inspection
        .<List<Candidate>>feed(
            // The search reads every event, which is too much to repeat while they stream in.
            scope -> () -> store.summary().loaded() ? Candidates.leads(store, scope) : List.of(),
            leads -> {
              rows.replace(leads);
              whyEmpty.set(inspection.whyEmpty("leads"));
            })
        .active()
        .bind(showing);
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  Rows<Candidate> rows() {
    return rows;
  }

  ObservableValue<String> whyEmpty() {
    return whyEmpty;
  }
}
