package dev.revenant.app.window.desktop;

import dev.revenant.app.window.settings.Settings;
import java.util.function.Consumer;

/** Everything that a view model needs of the world around it. Tests pass their own. */
public record Desktop(
    Dialogs dialogs, Consumer<String> clipboard, Workers workers, Settings settings) {}
