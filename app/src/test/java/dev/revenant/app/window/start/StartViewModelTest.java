package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.options.Option;
import dev.revenant.app.session.RunningJvm;
import dev.revenant.app.window.WithoutWindow;
import dev.revenant.app.window.recording.RecordingPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StartViewModelTest extends WithoutWindow {
  private final List<RecordingPlan> plans = new ArrayList<>();
  private final StartViewModel start =
      new StartViewModel(
          desktop,
          (plan, refused) -> plans.add(plan),
          () -> List.of(new RunningJvm(42, "shop.Server --port 80")));

  @Test
  void everyOptionReachesTheAgent() {
    OptionsViewModel options = start.options();
    options.value(Option.TRACK).set(" shop.Frame,shop.pool.*  shop.Other ");
    options.value(Option.ON_HIT).set("suspend");
    options.value(Option.TREADMILL).set("8m");
    dialogs.files.addAll(List.of(Path.of("a,b.profile"), Path.of("c d.profile")));
    options.addProfile();
    options.addProfile();

    assertThat(options.agentOptions().format())
        .isEqualTo(
            "on-hit=suspend,treadmill=8m,track=shop.Frame,track=shop.pool.*,track=shop.Other,profile=a%2Cb.profile,profile=c d.profile");
    assertThat(OptionsViewModel.OFFERED)
        .allMatch(option -> !text("field." + option.key()).isBlank());
    options.value(Option.CAPTURE).set("64");
    options.environment().set("KEY=secret\nB=2");
    assertThat(options.agentOptions().all(Option.CAPTURE)).containsExactly("64");
    assertThat(options.changed().get())
        .contains("On a hit: suspend", "Capture bytes: 64", "Environment: KEY, B")
        .doesNotContain("secret");

    options.reset();
    assertThat(options.changed().get()).isEmpty();
    assertThat(options.agentOptions().format()).isEmpty();
  }

  @Test
  void aLaunchIsNamedForWhatItRunsAndRemembered() {
    start.command().set("/opt/jdk/bin/java -cp a.jar shop.Main");
    start.folder().set(folder.toString());
    start.launch();
    assertThat(plans).extracting(RecordingPlan::title).containsExactly("java shop.Main");
    assertThat(plans.get(0).sourceRoots()).contains(folder);
    assertThat(desktop.settings().takeChanges()).containsKeys("launch.command", "launch.folder");
  }

  @Test
  void badInputIsNamedAndStartsNothing() {
    start.launch();
    assertThat(start.problem().get()).isEqualTo("There is no command to run");
    start.command().set("java Main");
    start.options().environment().set("A=1\nnonsense");
    start.launch();
    assertThat(start.problem().get()).contains("nonsense");
    start.port().set("70000");
    start.listen();
    assertThat(start.problem().get()).contains("70000");
    start.options().maxSize().set("huge");
    start.listen();
    assertThat(start.problem().get()).contains("huge");
    assertThat(plans).isEmpty();
  }

  @Test
  void attachNeedsAChosenJvm() {
    start.tab().set("attach");
    start.listJvmsIfShown();
    start.attach();
    assertThat(start.problem().get()).contains("Choose a JVM");
    start.jvms().selectKey(42L);
    start.attach();
    assertThat(plans).extracting(RecordingPlan::title).containsExactly("Server (42)");
    assertThat(start.problem().get()).isEmpty();
  }

  @Test
  void recentTracesAreFewAndTheLatestIsFirst() {
    IntStream.range(0, 15).forEach(number -> start.remember(folder.resolve(number + ".zombies")));
    start.remember(folder.resolve("./9.zombies"));
    assertThat(start.recent())
        .hasSize(10)
        .doesNotHaveDuplicates()
        .startsWith(folder.resolve("9.zombies").toString());
  }
}
