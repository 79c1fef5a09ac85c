package dev.revenant.app.window.steps;

import dev.revenant.storage.model.Step;
import java.util.Set;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/**
 * What the charts of a history show, and how they choose a step.
 *
 * @param partners the numbers of the chosen step's partners
 */
public record ChartedSteps(
    ObservableValue<@Nullable ThreadLanes> lanes,
    ObservableValue<@Nullable Step> selected,
    ObservableValue<Set<Long>> partners,
    Consumer<Step> select) {}
