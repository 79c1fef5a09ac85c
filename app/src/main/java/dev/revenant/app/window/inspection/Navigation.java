package dev.revenant.app.window.inspection;

import dev.revenant.storage.model.HitId;
import dev.revenant.storage.model.LifetimeId;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Lets one view lead to another without knowing it. */
public final class Navigation {
  /** The tabs below the timeline. */
  public enum View {
    HITS,
    OBJECTS,
    LEAKS,
    GENERATIONS,
    CONSOLE,
    DETAILS,
    SQL,
    LEADS
  }

  private final ObjectProperty<View> view = new SimpleObjectProperty<>(View.HITS);
  private Consumer<HitId> hitOpener = hit -> {};
  private Consumer<LifetimeId> objectOpener = lifetime -> {};

  public ObjectProperty<View> view() {
    return view;
  }

  public BooleanExpression showing(View wanted) {
    return view.isEqualTo(wanted);
  }

  public void showHit(HitId hit) {
    view.set(View.HITS);
    hitOpener.accept(hit);
  }

  public void showObject(LifetimeId lifetime) {
    view.set(View.OBJECTS);
    objectOpener.accept(lifetime);
  }

  public void openHitsWith(Consumer<HitId> opener) {
    hitOpener = opener;
  }

  public void openObjectsWith(Consumer<LifetimeId> opener) {
    objectOpener = opener;
  }
}
