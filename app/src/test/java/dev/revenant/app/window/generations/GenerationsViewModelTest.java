package dev.revenant.app.window.generations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.storage.model.recording.Scope;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class GenerationsViewModelTest extends WithoutWindow {
  @Test
  void eachMarkHoldsWhatWasBornUntilTheNextAndStillLives() throws IOException {
    Inspection inspection = inspect(shop());
    GenerationsViewModel model = new GenerationsViewModel(inspection);
    inspection.navigation().view().set(Navigation.View.GENERATIONS);
    for (long time : List.of(55 * MILLISECOND, 35 * MILLISECOND)) {
      inspection.changeScope(scope -> scope.at(time));
      model.mark().run();
    }
    assertThat(model.generations().items())
        .extracting(GenerationsViewModel.Generation::count)
        .containsExactly(0L, 0L);

    inspection.changeScope(scope -> Scope.ALL);
    assertThat(model.generations().items())
        .extracting(GenerationsViewModel.Generation::bytes)
        .containsExactly(100L, 100L);
    assertThat(model.birthStack().frame().getValue())
        .hasToString("shop.Codec.decode(Codec.java:8)");
    model.openSample().run();
    assertThat(model.opened().lifetime().map(DisplayNames::of)).contains("Frame #3");

    model.unmark().run();
    assertThat(inspection.marks()).containsExactly(55 * MILLISECOND);
  }
}
