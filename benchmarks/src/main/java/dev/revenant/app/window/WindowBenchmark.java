package dev.revenant.app.window;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.app.cli.Revenant;
import dev.revenant.app.window.settings.SettingsFile;
import dev.revenant.app.window.shell.ShellViewModel;
import dev.revenant.app.window.shell.StageDialogs;
import dev.revenant.storage.db.ScratchFolder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.ScrollEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;

/**
 * Opens a trace that has a hit and a leak, on a real display. Prints how long the user waits, and
 * the longest that the JavaFX thread keeps a new task waiting. The first argument is the trace.
 * With {@code command} after it, the clock starts with the JVM, which runs {@code revenant open};
 * otherwise, at a start page that is up.
 */
@SuppressWarnings("NullAway.Init") // Set on the JavaFX thread, as the window opens.
public final class WindowBenchmark {
  private static final String HISTORY_ROW = "#history .table-row-cell:filled";
  private static final int GESTURES = 100;
  private static final long GESTURE_PERIOD = TimeUnit.MILLISECONDS.toNanos(30);
  private static final long TIME_TO_CHOOSE_A_FILE = TimeUnit.SECONDS.toNanos(3);

  private final AtomicLong longestStall = new AtomicLong();
  private Stage stage;
  private ShellViewModel shell;
  private CompletableFuture<Void> closed;
  private long startMillis;

  public static void main(String[] arguments) throws IOException {
    WindowBenchmark benchmark = new WindowBenchmark();
    if (arguments.length > 1) {
      benchmark.openByCommand(arguments[0]);
      benchmark.awaitFirstHit();
      benchmark.repeat("zooming while it loads", benchmark::zoom);
    } else {
      try (ScratchFolder settings = ScratchFolder.create()) {
        benchmark.openFromStartPage(Path.of(arguments[0]), new SettingsFile(settings.path()));
        benchmark.awaitFirstHit();
        benchmark.use();
      }
    }
    System.exit(0);
  }

  private void openByCommand(String trace) {
    new Thread(() -> Revenant.main(new String[] {"open", trace})).start();
    while (Thread.getAllStackTraces().keySet().stream()
        .noneMatch(thread -> thread.getName().equals("JavaFX Application Thread"))) {
      LockSupport.parkNanos(10 * GESTURE_PERIOD);
    }
    until(() -> !Window.getWindows().isEmpty());
    stage = (Stage) call(() -> Window.getWindows().get(0));
  }

  private void openFromStartPage(Path trace, SettingsFile settings) {
    Platform.startup(() -> {});
    run(
        () -> {
          stage = new Stage();
          MainWindow window =
              new MainWindow(stage, new StageDialogs(stage), settings, settings.read());
          closed = window.open(opened -> shell = opened);
        });
    awaitPainted("#demo");
    printWait("start page, from the JVM's start");
    LockSupport.parkNanos(TIME_TO_CHOOSE_A_FILE);
    startMillis = ManagementFactory.getRuntimeMXBean().getUptime();
    run(() -> shell.open(trace));
  }

  private void awaitFirstHit() {
    awaitPainted("#hits .list-cell:filled");
    printWait("first hit");
    awaitPainted(HISTORY_ROW);
    printWait("its history");
    Thread watchdog = new Thread(this::watch);
    watchdog.setDaemon(true);
    watchdog.start();
  }

  private void zoom(int turn) {
    wheel("#timeline", 0, turn < GESTURES * 2 / 3 ? 16 : -16);
  }

  private void use() {
    until(() -> ((Label) find("#state")).getText().equals(text("recording.trace")));
    printWait("loaded");
    printStall("while loading");
    show("leaks", "#leaks .list-cell:filled");
    show("objects", "#objects .table-row-cell:filled");
    printWait("all views");
    printStall("first showing of each view");

    repeat("zooming", this::zoom);
    repeat("panning", turn -> wheel("#timeline", -80, 0));
    repeat("scrolling objects", turn -> wheel("#objects .virtual-flow", 0, -72));
    openObject("the first history", 1);
    openObject("a short history", 2);
    openObject("a history of 100,000 events", 0);
    repeat("scrolling that history", turn -> wheel("#history .virtual-flow", 0, -400));
    repeat(
        "dragging its scroll bar",
        turn ->
            ((VirtualFlow<?>) find("#history .virtual-flow"))
                .setPosition((double) turn / GESTURES));
    run(() -> ((Button) find("#back")).fire());
    repeat("turning pages", turn -> ((Button) find(".pager #next-page")).fire());
    repeat(
        "scrubbing",
        turn ->
            ((Slider) find("#scrubber"))
                .adjustValue(((Slider) find("#scrubber")).getMax() * (turn + 1) / GESTURES));
    run(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
    closed.join();
  }

  private void show(String view, String firstRow) {
    run(
        () -> {
          TabPane tabs = (TabPane) find("#views");
          tabs.getTabs().stream()
              .filter(tab -> tab.getId().equals("view-" + view))
              .forEach(tabs.getSelectionModel()::select);
        });
    awaitPainted(firstRow);
  }

  private void openObject(String what, int row) {
    run(
        () -> {
          shown("#back").ifPresent(back -> ((Button) back).fire());
          ((TableView<?>) find("#objects")).getSelectionModel().clearAndSelect(row);
        });
    LockSupport.parkNanos(10 * GESTURE_PERIOD);
    startMillis = ManagementFactory.getRuntimeMXBean().getUptime();
    run(() -> ((Button) find("#open-history")).fire());
    awaitPainted(HISTORY_ROW);
    printWait(what + " on screen");
    printStall(what);
  }

  private void awaitPainted(String selector) {
    until(() -> shown(selector).isPresent());
    // A snapshot waits in the renderer's queue, behind the frame that shows the node.
    run(() -> find(selector).snapshot(null, null));
  }

  private void repeat(String what, IntConsumer gesture) {
    for (int turn = 0; turn < GESTURES; turn++) {
      int current = turn;
      run(() -> gesture.accept(current));
      LockSupport.parkNanos(GESTURE_PERIOD);
    }
    printStall(what);
  }

  private void wheel(String selector, double deltaX, double deltaY) {
    Node node = find(selector);
    Point2D at =
        node.localToScene(node.getLayoutBounds().getCenterX(), node.getLayoutBounds().getCenterY());
    node.fireEvent(
        new ScrollEvent(
            ScrollEvent.SCROLL,
            at.getX(),
            at.getY(),
            0,
            0,
            false,
            false,
            false,
            false,
            false,
            false,
            deltaX,
            deltaY,
            deltaX,
            deltaY,
            ScrollEvent.HorizontalTextScrollUnits.NONE,
            0,
            ScrollEvent.VerticalTextScrollUnits.NONE,
            0,
            0,
            null));
  }

  private void watch() {
    while (true) {
      long posted = System.nanoTime();
      run(() -> longestStall.accumulateAndGet(System.nanoTime() - posted, Math::max));
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
    }
  }

  private Node find(String selector) {
    return shown(selector).orElseThrow();
  }

  private static boolean isShown(@Nullable Node node) {
    return node == null || (node.isVisible() && isShown(node.getParent()));
  }

  private Optional<Node> shown(String selector) {
    return stage.getScene().getRoot().lookupAll(selector).stream()
        .filter(WindowBenchmark::isShown)
        .findFirst();
  }

  private void printStall(String what) {
    System.out.printf(
        Locale.ROOT,
        "%-44s %6d ms%n",
        "longest stall, " + what,
        longestStall.getAndSet(0) / 1_000_000);
  }

  private void printWait(String what) {
    System.out.printf(
        Locale.ROOT,
        "%-44s %6d ms%n",
        what,
        ManagementFactory.getRuntimeMXBean().getUptime() - startMillis);
  }

  private static void until(Supplier<Boolean> condition) {
    while (!call(condition)) {
      LockSupport.parkNanos(GESTURE_PERIOD / 2);
    }
  }

  private static <T> T call(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, Platform::runLater).join();
  }

  private static void run(Runnable work) {
    CompletableFuture.runAsync(work, Platform::runLater).join();
  }
}
