package dev.revenant.app.window.kit;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import atlantafx.base.theme.Theme;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.scene.Scene;

/** The light and the dark theme. */
public enum ColorTheme {
  LIGHT(new PrimerLight()),
  DARK(new PrimerDark());

  private final String baseSheet;

  ColorTheme(Theme base) {
    baseSheet = base.getUserAgentStylesheet();
  }

  public void applyTo(Scene scene) {
    Application.setUserAgentStylesheet(baseSheet);
    scene
        .getStylesheets()
        .setAll(
            Stream.of(Messages.key(this), "controls", "controlsfx", "views")
                .map(name -> Icons.resource(name + ".css"))
                .toList());
  }
}
