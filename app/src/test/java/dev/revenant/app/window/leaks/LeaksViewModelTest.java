package dev.revenant.app.window.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LeaksViewModelTest extends WithoutWindow {
  @Test
  void aLeakOpensItsSampleAndIsNoLeakBeforeTheExit() throws IOException {
    Inspection inspection = inspect(shop());
    LeaksViewModel leaks = new LeaksViewModel(inspection);
    assertThat(leaks.count().getValue()).as("counted while its tab is hidden").isEqualTo(2L);

    inspection.navigation().view().set(Navigation.View.LEAKS);
    assertThat(leaks.rows().items()).extracting(leak -> leak.cohort().count()).containsExactly(2L);
    assertThat(leaks.opened().lifetime().map(DisplayNames::of)).contains("Frame #3");

    inspection.changeScope(scope -> scope.at(90 * MILLISECOND));
    assertThat(leaks.rows().items()).isEmpty();
    assertThat(leaks.count().getValue()).isEqualTo(0L);
    assertThat(leaks.opened().lifetime()).isEmpty();
  }
}
