package dev.revenant.app.window.objects;

import dev.revenant.app.window.history.LifetimeViewModel;
import dev.revenant.app.window.inspection.Feed;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.app.window.rows.Pager;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.recording.ClassStatistics;
import dev.revenant.storage.model.recording.ObjectFilter;
import dev.revenant.storage.model.recording.Page;
import dev.revenant.storage.store.Store;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The classes of the objects born in the range, and a page of the chosen class's objects. */
public final class ObjectsViewModel {
  static final int PAGE_ROWS = 500;

  private final Rows<ClassStatistics> classes = Rows.alwaysChosen(ClassStatistics::className);
  private final Rows<Lifetime> objects = Rows.keyedBy(Lifetime::id);
  private final StringProperty search = new SimpleStringProperty("");
  private final ObjectProperty<ObjectFilter.Liveness> liveness =
      new SimpleObjectProperty<>(ObjectFilter.Liveness.ANY);
  private final Pager pager = new Pager(PAGE_ROWS);
  private final LifetimeViewModel opened;
  private final Feed<Page<Lifetime>> page;
  private final Feed<List<ClassStatistics>> statistics;
  private ObjectFilter filter = ObjectFilter.ALL;

  public ObjectsViewModel(Inspection inspection) {
    Store store = inspection.store();
    BooleanExpression showing = inspection.navigation().showing(Navigation.View.OBJECTS);
    opened = new LifetimeViewModel(inspection, showing);
    statistics =
        inspection.feed(
            scope -> {
              String wanted = search.get();
              return () -> withTotal(store.classes(scope), wanted);
            },
            classes::replace);
    page =
        inspection.feed(
            scope -> {
              ObjectFilter wanted = filter;
              long offset = pager.offset().get();
              return () -> store.objects(scope, wanted, offset, PAGE_ROWS);
            },
            read -> {
              objects.replace(read.rows());
              pager.setTotal(read.total());
            });
    statistics.active().bind(showing.and(opened.isOpen().not()));
    page.active().bind(statistics.active());
    search.subscribe(typed -> statistics.restart());
    List.of(search, liveness, classes.selected())
        .forEach(input -> input.subscribe(value -> refilter()));
    pager.offset().subscribe(offset -> page.restart());
    inspection.navigation().openObjectsWith(opened::show);
  }

  public LifetimeViewModel opened() {
    return opened;
  }

  /** The first row sums the others, and has no class name. */
  Rows<ClassStatistics> classes() {
    return classes;
  }

  Rows<Lifetime> objects() {
    return objects;
  }

  StringProperty search() {
    return search;
  }

  ObjectProperty<ObjectFilter.Liveness> liveness() {
    return liveness;
  }

  Pager pager() {
    return pager;
  }

  BooleanExpression busy() {
    return page.busy().or(statistics.busy());
  }

  void openSelected() {
    Optional.ofNullable(objects.selected().get()).ifPresent(object -> opened.show(object.id()));
  }

  private void refilter() {
    ClassStatistics chosen = classes.selected().get();
    ObjectFilter wanted =
        new ObjectFilter(
            chosen == null ? "" : chosen.className(), liveness.get(), search.get().strip());
    if (!wanted.equals(filter)) {
      filter = wanted;
      pager.turnTo(0);
      page.restart();
    }
  }

  private static List<ClassStatistics> withTotal(List<ClassStatistics> all, String search) {
    String part = search.strip().matches("#?[0-9]*") ? "" : search.strip().toLowerCase(Locale.ROOT);
    List<ClassStatistics> rows =
        all.stream()
            .filter(row -> row.className().toLowerCase(Locale.ROOT).contains(part))
            .toList();
    ToLongFunction<ToLongFunction<ClassStatistics>> sum =
        figure -> rows.stream().mapToLong(figure).sum();
    ClassStatistics total =
        new ClassStatistics(
            "",
            sum.applyAsLong(ClassStatistics::living),
            sum.applyAsLong(ClassStatistics::dead),
            sum.applyAsLong(ClassStatistics::leaked),
            sum.applyAsLong(ClassStatistics::livingBytes),
            sum.applyAsLong(ClassStatistics::totalBytes));
    return rows.isEmpty() ? rows : Stream.concat(Stream.of(total), rows.stream()).toList();
  }
}
