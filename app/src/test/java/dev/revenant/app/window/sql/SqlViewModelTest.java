package dev.revenant.app.window.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.inspection.Navigation;
import dev.revenant.storage.model.Lifetime;
import dev.revenant.storage.model.LifetimeId;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SqlViewModelTest extends WithoutWindow {
  private SqlViewModel sql;

  @BeforeEach
  void open() throws IOException {
    Inspection inspection = inspect(shop());
    inspection.navigation().view().set(Navigation.View.SQL);
    sql = new SqlViewModel(inspection);
  }

  @Test
  void aRowThatNamesALifetimeOpensItsHistory() {
    run("SELECT lifetime, class_name FROM lifetimes ORDER BY lifetime");
    sql.rows().selectKey(2);

    sql.openHistory().run();
    sql.copySelected();

    assertThat(sql.status().getValue()).startsWith("4 rows in ");
    assertThat(sql.opened().lifetime().map(Lifetime::id)).contains(new LifetimeId(1, 3));
    assertThat(clipboard).containsExactly("3\tshop.Frame\n");
  }

  @Test
  void aMistakeReplacesTheRowsUntilTheNextAnswer() {
    run("SELECT * FROM hits");
    run("SELECT nonsense FROM hits");
    assertThat(sql.problem().getValue()).containsIgnoringCase("nonsense");
    assertThat(sql.rows().items()).isEmpty();

    run("SELECT COUNT(*) AS n FROM hits");
    sql.copy().run();

    assertThat(sql.problem().getValue()).isEmpty();
    assertThat(sql.openHistory().enabled().getValue()).isFalse();
    assertThat(clipboard).containsExactly("n\n2\n");
  }

  @Test
  void anEndlessAnswerIsCutAndSaysSo() {
    run("SELECT x FROM SYSTEM_RANGE(1, 1000000000000000) r(x)");

    assertThat(sql.rows().items()).hasSize(SqlViewModel.MOST_ROWS);
    assertThat(sql.status().getValue()).startsWith("The first 10,000 rows");
  }

  private void run(String query) {
    sql.sql().set(query);
    sql.run().run();
  }
}
