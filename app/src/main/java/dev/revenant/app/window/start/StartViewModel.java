package dev.revenant.app.window.start;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.ByteSize;
import dev.revenant.agent.options.Option;
import dev.revenant.app.launch.Program;
import dev.revenant.app.session.RunningJvm;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.app.session.Sessions;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.LatestQuery;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.app.window.recording.HuntStarter;
import dev.revenant.app.window.recording.RecordingPlan;
import dev.revenant.app.window.rows.Rows;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.source.SourceRoots;
import java.io.File;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.ObservableList;

/** The three ways to record, and the traces that were opened before. */
public final class StartViewModel {
  private static final int MOST_RECENT = 10;

  /** Starts a recording, and tells why if it cannot. */
  public interface PlanRunner {
    void run(RecordingPlan plan, Consumer<String> refused);
  }

  private final Desktop desktop;
  private final PlanRunner runner;
  private final Callable<List<RunningJvm>> jvmLister;
  private final OptionsViewModel options;
  private final LatestQuery listing;
  private final Rows<RunningJvm> jvms = Rows.keyedBy(RunningJvm::pid);
  private final StringProperty problem = new SimpleStringProperty("");

  /** Never remembered, as it is a secret. */
  private final StringProperty token = new SimpleStringProperty("");

  public StartViewModel(Desktop desktop, PlanRunner runner, Callable<List<RunningJvm>> jvmLister) {
    this.desktop = desktop;
    this.runner = runner;
    this.jvmLister = jvmLister;
    options = new OptionsViewModel(desktop);
    listing = new LatestQuery(desktop.workers(), failure -> refuse(Workers.reason(failure)));
  }

  StringProperty tab() {
    return desktop.settings().string("start.tab", "launch");
  }

  StringProperty command() {
    return desktop.settings().string("launch.command", "");
  }

  StringProperty folder() {
    return desktop.settings().string("launch.folder", "");
  }

  StringProperty host() {
    return desktop.settings().string("listen.host", "");
  }

  StringProperty port() {
    return desktop.settings().string("listen.port", "");
  }

  StringProperty token() {
    return token;
  }

  OptionsViewModel options() {
    return options;
  }

  Rows<RunningJvm> jvms() {
    return jvms;
  }

  /** Why the last try did not start, or empty. */
  StringProperty problem() {
    return problem;
  }

  public ObservableList<String> recent() {
    return desktop.settings().lines("recent");
  }

  public void remember(Path trace) {
    Stream<String> latestFirst =
        Stream.concat(Stream.of(trace.toAbsolutePath().normalize().toString()), recent().stream());
    recent().setAll(latestFirst.distinct().limit(MOST_RECENT).toList());
  }

  /** The folder that a launch runs in. */
  public Path workingFolder() {
    return Settings.path(folder().get().strip()).orElse(Path.of("")).toAbsolutePath();
  }

  void chooseFolder() {
    desktop
        .dialogs()
        .chooseFolder(text("field.folder"))
        .ifPresent(chosen -> folder().set(chosen.toString()));
  }

  void listJvmsIfShown() {
    if (tab().get().equals("attach")) {
      listing.run(jvmLister, jvms::replace);
    }
  }

  void launch() {
    launch((program, settings) -> (news, progress) -> Sessions.launch(program, settings, news));
  }

  private void launch(BiFunction<Program, SessionSettings, RecordingPlan.Starter> starter) {
    start(
        settings -> {
          Program program = Program.typed(command().get(), workingFolder(), variables());
          List<Path> roots = new ArrayList<>(List.of(program.folder()));
          roots.addAll(SourceRoots.jarsOf(program.command(), program.folder()));
          return new RecordingPlan(
              RecordingPlan.Kind.LAUNCH, title(program), roots, starter.apply(program, settings));
        });
  }

  void hunt() {
    launch((program, settings) -> new HuntStarter(program, settings, desktop));
  }

  void attach() {
    RunningJvm jvm = jvms.selected().get();
    if (jvm == null) {
      refuse(text("start.choose-jvm"));
      return;
    }
    String title = DisplayNames.process(jvm.pid(), jvm.command());
    start(
        settings ->
            new RecordingPlan(
                RecordingPlan.Kind.ATTACH,
                title,
                List.of(),
                (news, progress) -> Sessions.attach(jvm.pid(), settings, news)));
  }

  void listen() {
    String name = host().get().isBlank() ? "127.0.0.1" : host().get().strip();
    String secret = token.get().isBlank() ? null : token.get().strip();
    start(
        settings -> {
          int number = portNumber();
          return new RecordingPlan(
              RecordingPlan.Kind.LISTEN,
              text("start.listening"),
              List.of(Path.of("").toAbsolutePath()),
              (news, progress) ->
                  Sessions.listen(new InetSocketAddress(name, number), secret, settings, news));
        });
  }

  private void start(Function<SessionSettings, RecordingPlan> planner) {
    problem.set("");
    try {
      String limit = options.maxSize().get();
      long maxBytes = limit.isBlank() ? 0 : ByteSize.parse(limit);
      runner.run(
          planner.apply(SessionSettings.temporary(options.agentOptions(), maxBytes)), this::refuse);
    } catch (IllegalArgumentException e) {
      refuse(Workers.reason(e));
    }
  }

  private void refuse(String reason) {
    problem.set(DisplayNames.sentence(reason));
  }

  private int portNumber() {
    String typed = port().get().strip();
    return typed.isEmpty()
        ? 0
        : Integer.parseInt(AgentOptions.NONE.with(Option.PORT, typed).all(Option.PORT).get(0));
  }

  private Map<String, String> variables() {
    Map<String, String> variables = new HashMap<>();
    for (String line :
        options.environment().get().lines().filter(typed -> !typed.isBlank()).toList()) {
      String[] parts = line.strip().split("=", 2);
      if (parts.length < 2 || !parts[0].strip().matches("\\S+")) {
        throw new IllegalArgumentException(text("start.bad-variable", line.strip()));
      }
      variables.put(parts[0].strip(), parts[1]);
    }
    return variables;
  }

  /** The command without its folders and class path, which would bury what it runs. */
  private static String title(Program program) {
    List<String> words = new ArrayList<>(program.command());
    for (String option : List.of("-cp", "-classpath", "--class-path")) {
      int at = words.indexOf(option);
      if (at > 0) {
        words.subList(at, Math.min(words.size(), at + 2)).clear();
      }
    }
    return words.stream().map(word -> new File(word).getName()).collect(Collectors.joining(" "));
  }
}
