package dev.revenant.app.window.leads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LeadsViewModelTest extends WithoutWindow {
  @Test
  void aNearMissOpensItsObjectAndIsNoLeadBeforeTheRelease() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    long frame = jvm.birth(FRAME, 8, "shop.Main.main(Main.java:5)");
    jvm.thread("audit").access(frame, "getInt", "shop.Audit.log(Audit.java:7)");
    jvm.pause(20 * MILLISECOND).thread("main").release(frame, "shop.Main.main(Main.java:9)").exit();
    Inspection inspection = inspect(trace);
    LeadsViewModel leads = new LeadsViewModel(inspection);

    inspection.navigation().view().set(Navigation.View.LEADS);
    assertThat(leads.rows().items())
        .map(lead -> lead.place().toString())
        .containsExactly("getInt() at Audit.log(Audit.java:7)");
    assertThat(leads.opened().lifetime().map(DisplayNames::of)).contains("_Zombie_Frame #1");

    inspection.changeScope(scope -> scope.at(10 * MILLISECOND));
    assertThat(leads.rows().items()).isEmpty();
  }
}
