package dev.revenant.app.window.chart;

import dev.revenant.app.window.kit.Messages;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.css.CssMetaData;
import javafx.css.SimpleStyleableObjectProperty;
import javafx.css.Styleable;
import javafx.css.StyleableProperty;
import javafx.css.StyleablePropertyFactory;
import javafx.geometry.VPos;
import javafx.scene.AccessibleRole;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;

/** A canvas that fills its room, takes its colours from the theme and redraws once a pulse. */
public abstract class Chart extends Region {
  private static final StyleablePropertyFactory<Chart> STYLES =
      new StyleablePropertyFactory<>(Region.getClassCssMetaData());
  private static final Map<Ink, CssMetaData<Chart, Color>> INKS = new EnumMap<>(Ink.class);

  static {
    for (Ink ink : Ink.values()) {
      String name = "-ink-" + Messages.key(ink);
      INKS.put(ink, STYLES.createColorCssMetaData(name, chart -> chart.inkProperty(ink)));
    }
  }

  private final Canvas canvas = new Canvas();
  private final Font font = Font.font(10.5);
  private final Text ruler = new Text();
  private final Map<Ink, SimpleStyleableObjectProperty<Color>> inks = new EnumMap<>(Ink.class);

  protected Chart() {
    getStyleClass().add("chart-canvas");
    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    canvas.setManaged(false);
    getChildren().add(canvas);
    ruler.setFont(font);
    INKS.forEach(
        (ink, metaData) -> {
          SimpleStyleableObjectProperty<Color> color =
              new SimpleStyleableObjectProperty<>(metaData, this, ink.name(), Color.GRAY);
          color.addListener((property, was, now) -> requestLayout());
          inks.put(ink, color);
        });
  }

  protected abstract void draw(GraphicsContext graphics, double width, double height);

  protected final void redrawOn(ObservableValue<?>... values) {
    for (ObservableValue<?> value : values) {
      value.addListener((property, was, now) -> requestLayout());
    }
  }

  public final Color ink(Ink ink) {
    return inkProperty(ink).getValue();
  }

  public final Color ink(Ink ink, double opacity) {
    return ink(ink).deriveColor(0, 1, 1, opacity);
  }

  /** Writes a label, centred on {@code y}. */
  public final void write(String label, double x, double y, TextAlignment alignment, Ink ink) {
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.setFill(ink(ink));
    graphics.setTextAlign(alignment);
    graphics.fillText(label, Math.rint(x), Math.rint(y));
  }

  /** Draws a sharp line, one pixel wide. */
  public final void rule(double x1, double y1, double x2, double y2, Color color) {
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.setStroke(color);
    graphics.setLineWidth(1);
    graphics.strokeLine(sharp(x1), sharp(y1), sharp(x2), sharp(y2));
  }

  public final double widthOf(String label) {
    ruler.setText(label);
    return ruler.getLayoutBounds().getWidth();
  }

  private static double sharp(double coordinate) {
    return Math.floor(coordinate) + 0.5;
  }

  @Override
  protected final void layoutChildren() {
    canvas.setWidth(getWidth());
    canvas.setHeight(getHeight());
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.clearRect(0, 0, getWidth(), getHeight());
    graphics.setFont(font);
    graphics.setTextBaseline(VPos.CENTER);
    if (getWidth() > 0 && getHeight() > 0) {
      draw(graphics, getWidth(), getHeight());
    }
  }

  @Override
  public final List<CssMetaData<? extends Styleable, ?>> getCssMetaData() {
    return STYLES.getCssMetaData();
  }

  private StyleableProperty<Color> inkProperty(Ink ink) {
    return Objects.requireNonNull(inks.get(ink));
  }
}
