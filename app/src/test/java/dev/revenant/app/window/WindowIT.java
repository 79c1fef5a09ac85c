package dev.revenant.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.Note;
import dev.revenant.app.session.RunningJvm;
import dev.revenant.app.window.desktop.Dialogs;
import dev.revenant.app.window.shell.StageDialogs;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Slider;
import javafx.scene.control.TableView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Uses the window as a person would, on a real program under the packaged agent. */
class WindowIT extends DrivenWindow {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String PROGRAM = FaultyProgram.class.getName();
  private static final String CURRENT_LINE = ".source-lines .list-cell:current";

  @Test
  void fromLaunchToTheGuiltyLineAndThroughSaveReplayAndExport() throws Exception {
    openWindow();
    assertThat(isShown(lookup("#field-capture").query())).isFalse();
    press("#options");
    fill("#field-capture", "8");
    sees("#changed-options", "Capture bytes: 8");
    launch();
    sees("#hits", "Use after release", "readInt()", "FaultyProgram.handle");
    sees("#state", "Exited with status 0", "not saved");
    sees(".status-bar", "netty");
    sees("#history", "birth", "retain", "release", "hit: readInt", "FaultyProgram.audit");
    pressOn("#history .table-row-cell", "retain");
    sees("#history .table-row-cell:partner", "release", "FaultyProgram.audit");
    pressOn(".suspect-link", "FaultyProgram.mail");
    sees(CURRENT_LINE, "// the mistake");
    pressOn("#history .table-row-cell", "hit: readInt");
    sees("#stack", "FaultyProgram.handle", "FaultyProgram.main");
    sees(CURRENT_LINE, "// the use");
    push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.C);
    eventually(
        () ->
            assertThat(Clipboard.getSystemClipboard().getString())
                .contains("\tat " + PROGRAM + ".handle(FaultyProgram.java:"));
    visitEveryView();
    openInEditorFromTheLeaks();

    dialogs.answers.add(Dialogs.Unsaved.CANCEL);
    askToClose();
    assertThat(stage.isShowing()).isTrue();
    Path trace = folder.resolve("saved.zombies");
    dialogs.files.add(trace);
    press("#save");
    sees("#state", "· saved");
    push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.D);
    closeWindow();

    openWindow();
    assertThat(stage.getScene().getStylesheets()).anyMatch(sheet -> sheet.endsWith("dark.css"));
    assertThat(lookup("#field-command").queryTextInputControl().getText()).endsWith(PROGRAM);
    pressOn("#recent .list-cell", "saved.zombies");
    sees("#state", "Saved trace");
    sees(CURRENT_LINE, "order");
    visitEveryView();
    askInSql();
    replay();
    exportTheZombie();
  }

  @Test
  void aSuspendedThreadIsResumedAndClosingOffersToSave() throws Exception {
    openWindow();
    interact(() -> lookup("#field-on-hit").<ChoiceBox<String>>query().setValue("suspend"));
    launch();
    sees(".banner", "suspended thread “main”");
    press("#resume");
    sees("#state", "Exited with status 0");

    Path trace = folder.resolve("on-close.zombies");
    dialogs.answers.add(Dialogs.Unsaved.SAVE);
    dialogs.files.add(trace);
    closeWindow();
    try (Store store = Store.load(trace, Progress.NONE)) {
      assertThat(store.summary().complete()).isTrue();
      assertThat(store.summary().hits()).isEqualTo(1);
    }
  }

  @Test
  void aNearMissIsALeadUntilAHuntExposesIt() throws Exception {
    openWindow();
    fill("#field-command", "\"" + JAVA + "\" -XX:TieredStopAtLevel=1 sample.Racer deadline");
    fill("#field-environment", "CLASSPATH=" + CLASS_PATH);
    press("#start");
    sees("#state", "Exited with status 0");
    press("#view-leads");
    sees("#leads", "getInt()", "lead", "Racer.check");
    assertThat(textUnder("#view-hits")).doesNotContain("(");

    dialogs.answers.add(Dialogs.Unsaved.DISCARD);
    push(KeyCode.SHORTCUT, KeyCode.W);
    press("#hunt");
    sees("#hits", "Use after release", "Racer.check");
    sees("#history", "held before getInt", "hit: getInt");
  }

  @Test
  void aCancelledHuntEndsItsProgramAndLeavesTheStartPage() throws Exception {
    openWindow();
    fill("#field-command", "\"" + JAVA + "\" -XX:TieredStopAtLevel=1 " + PROGRAM + " serve");
    fill("#field-environment", "CLASSPATH=" + CLASS_PATH);
    press("#hunt");
    sees(".status-work", "Hunting races");
    eventually(() -> assertThat(serversOfThisTest()).hasSize(1));

    // Its news must not cover the button.
    interact(() -> new StageDialogs(stage).announce("Run 1"));
    sees(".notification-bar", "Run 1");
    press("#cancel");
    eventually(() -> assertThat(lookup("#hunt").query().isDisabled()).isFalse());
    assertThat(serversOfThisTest()).isEmpty();
  }

  @Test
  void attachesToARunningJvmAndAgainAfterAStop() throws Exception {
    try (TestProcess server =
        TestProcess.start(folder, List.of(JAVA, "-cp", CLASS_PATH, PROGRAM, "serve"))) {
      server.prints("ready");
      openWindow();
      press("#way-attach");
      eventually(
          () -> {
            TableView<RunningJvm> jvms = lookup("#jvms").queryTableView();
            jvms.getSelectionModel()
                .select(
                    jvms.getItems().stream()
                        .filter(jvm -> jvm.pid() == server.process().pid())
                        .findFirst()
                        .orElseThrow());
          });
      press("#start");
      requestUntilAHit(server);
      press("#view-objects");
      sees("#objects", "before attach");
      press("#stop");
      sees("#state", "Stopped");
      assertThat(server.process().isAlive()).isTrue();

      dialogs.answers.add(Dialogs.Unsaved.DISCARD);
      press("#record");
      requestUntilAHit(server);
    }
  }

  @Test
  void anAgentStartedByHandJoinsAndEachProcessCanBeChosen() throws Exception {
    openWindow();
    press("#way-listen");
    press("#start");
    sees("#state", "Waiting");
    String agent = lookup("#agent-argument").queryTextInputControl().getText();
    for (int run = 0; run < 2; run++) {
      TestProcess.start(folder, List.of(JAVA, agent, "-cp", CLASS_PATH, PROGRAM)).exits(0);
    }
    sees("#view-hits", "Hits (2)");
    interact(() -> lookup("#process").<ChoiceBox<Integer>>query().setValue(2));
    sees("#view-hits", "Hits (1)");
  }

  @Test
  void aCrashLeadsToTheHistoryOfWhatDiedLast() throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm();
    Note.Traits traits = new Note.Traits(Ending.CLOSE, "retain", false, true);
    jvm.note(new Note.Type(1_000, "shop.Cursor", "shop", traits));
    long cursor = jvm.with(birth -> birth.symbol = 1_000).birth("shop.Cursor", 8);
    jvm.release(cursor, "shop.Cart.clear(Cart.java:7)").flush();
    jvm.note(new Note.Crashed(jvm.now(), "hs_err_pid1.log", "SIGSEGV in C cursor_next"));
    dialogs.files.add(trace.writeTo(folder.resolve("crash.zombies")));
    openWindow();

    press("#open");
    sees("#notice", "crashed: SIGSEGV in C cursor_next");
    press(".banner:alarm .hyperlink");
    sees("#details", "hs_err_pid1.log");
    pressOn(".last-death", "Cursor #1");

    sees("#history", "Cart.clear");
  }

  @Test
  void whatCannotStartOrOpenSaysWhy() throws IOException {
    openWindow();
    fill("#field-command", "no-such-program");
    press("#start");
    sees("#problem", "no-such-program");
    dialogs.files.add(Files.writeString(folder.resolve("notes.txt"), "not a trace at all"));
    press("#open");
    eventually(() -> assertThat(dialogs.errors).singleElement().asString().contains("notes.txt"));
    dialogs.errors.clear();
  }

  @Test
  void theRealDialogsShowTheirWordsAndReturnTheAnswer() {
    openWindow();
    Dialogs real = new StageDialogs(stage);
    interact(() -> real.announce("Saved it"));
    sees(".notification-bar", "Saved it");
    CompletableFuture<Dialogs.Unsaved> answer =
        CompletableFuture.supplyAsync(() -> real.askToSave("shop", true), Platform::runLater);
    sees(".dialog-pane", "“shop” is still being recorded");
    pressOn(".dialog-pane .button", "Discard");
    eventually(() -> assertThat(answer).isCompletedWithValue(Dialogs.Unsaved.DISCARD));

    CompletableFuture<Optional<String>> editor =
        CompletableFuture.supplyAsync(() -> real.askForEditor(""), Platform::runLater);
    press("#editor-other");
    sees(".dialog-pane .problem", "no command");
    press("#editor-vs-code");
    pressOn(".dialog-pane .button", "OK");
    eventually(
        () -> assertThat(editor).isCompletedWithValue(Optional.of("code --goto {file}:{line}")));
  }

  private static Stream<ProcessHandle> serversOfThisTest() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").endsWith(PROGRAM + " serve"));
  }

  private void launch() {
    fill("#field-command", "\"" + JAVA + "\" " + PROGRAM);
    fill("#field-folder", Path.of("src/test/java").toAbsolutePath().toString());
    fill("#field-environment", "SPEAKER=the test\nCLASSPATH=" + CLASS_PATH);
    press("#start");
  }

  private void requestUntilAHit(TestProcess server) throws IOException {
    sees("#state", "Recording");
    server.send("\n");
    sees("#view-hits", "Hits (1)");
    sees("#history", "hit: readInt");
  }

  private void visitEveryView() {
    press("#aspect-stacks");
    sees("#released", "FaultyProgram.mail");
    press("#aspect-balance");
    sees("#balance", "FaultyProgram.audit");
    press("#hide-balanced");
    eventually(
        () ->
            assertThat(textUnder("#balance"))
                .contains("FaultyProgram.mail")
                .doesNotContain("audit"));
    press("#bytes-preview");
    sees("#captured-bytes", "00 00 00 07", "|....|");
    sees("#object", "message sent to deallocated instance", "readerIndex");
    press("#aspect-history");
    press("#view-objects");
    pressOn("#objects .table-row-cell", "Dead");
    push(KeyCode.ENTER);
    sees("#history", "birth");
    press("#view-leaks");
    sees("#leaks", "FaultyProgram.main");
    press("#view-generations");
    press("#mark");
    sees("#generations", "Generation A");
    push(KeyCode.SHORTCUT, KeyCode.DIGIT5);
    eventually(
        () ->
            assertThat(textUnder("#console")).containsAnyOf("ready, says the test", "No console"));
    press("#view-details");
    sees("#details", "Complete", "netty");
    press(".hit-flag");
    sees(".popover", "readInt() was sent to _Zombie_");
    press(".open-history");
    sees("#hits", "Use after release");
  }

  private void openInEditorFromTheLeaks() {
    dialogs.editors.add("no-such-editor {file}");
    push(KeyCode.SHORTCUT, KeyCode.DIGIT5);
    push(KeyCode.SHORTCUT, KeyCode.J);
    assertThat(dialogs.editors).as("the console has no source").hasSize(1);
    press("#view-leaks");
    push(KeyCode.SHORTCUT, KeyCode.J);
    eventually(
        () -> assertThat(dialogs.errors).singleElement().asString().contains("no-such-editor"));
    dialogs.errors.clear();
  }

  private void askInSql() {
    push(KeyCode.SHORTCUT, KeyCode.DIGIT7);
    sees("#schema", "hits", "lifetimes");
    fill("#sql", "SELECT SUM(x + 0) FROM SYSTEM_RANGE(1, 1000000000000000) r(x)");
    push(KeyCode.SHORTCUT, KeyCode.ENTER);
    press("#cancel-query");
    sees(".bar", "Cancelled");
    fill("#sql", "SELECT nonsense FROM hits");
    press("#run-query");
    sees("#sql-problem", "nonsense");
    press("#examples");
    pressOn(".menu-item", "Who freed");
    pressOn("#result .table-row-cell", "FaultyProgram.mail");
    push(KeyCode.ENTER);
    sees("#history", "hit: readInt");
    press("#view-hits");
  }

  private void replay() {
    press("#previous-hit");
    press("#previous-event");
    sees("#stepped-event", "release", "FaultyProgram.mail");
    sees(".empty-state", "No hits here");
    push(KeyCode.F4);
    sees("#history", "hit: readInt");
    interact(() -> lookup("#scrubber").queryAs(Slider.class).setValue(0));
    eventually(() -> assertThat(textUnder("#gauge-events").strip()).isEqualTo("0"));
    press("#play");
    sees("#history", "hit: readInt");
  }

  private void exportTheZombie() throws IOException {
    Path events = folder.resolve("events.jsonl");
    dialogs.files.add(events);
    press("#export");
    press("#extent-object");
    press("#format-jsonl");
    press("#export-to");
    eventually(
        () ->
            assertThat(dialogs.announcements)
                .anyMatch(message -> message.contains("events.jsonl")));
    List<String> lines = Files.readAllLines(events);
    assertThat(lines.get(0)).contains("\"birth\"");
    assertThat(lines.get(lines.size() - 1)).contains("\"zombie\"", "readInt");
  }
}
