package dev.revenant.app.window;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.desktop.Workers;
import dev.revenant.app.window.inspection.Inspection;
import dev.revenant.app.window.settings.Settings;
import dev.revenant.app.window.source.SourceRoots;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A desktop that does all work at once on the test's thread, and traces to look at on it. */
public abstract class WithoutWindow {
  protected static final long MILLISECOND = 1_000_000;
  protected static final String BUFFER = "io.netty.buffer.PooledByteBuf";
  protected static final String FRAME = "shop.Frame";

  protected final ScriptedDialogs dialogs = new ScriptedDialogs();
  protected final List<String> clipboard = new ArrayList<>();
  protected final Desktop desktop =
      new Desktop(
          dialogs,
          clipboard::add,
          new Workers(Runnable::run, Runnable::run),
          new Settings(Map.of()));
  @TempDir protected Path folder;
  private final List<Store> stores = new ArrayList<>();

  @AfterEach
  void closeStores() {
    stores.forEach(Store::close);
  }

  protected Store load(Path trace) throws IOException {
    Store store = Store.load(trace, Progress.NONE);
    stores.add(store);
    return store;
  }

  protected Inspection inspect(TraceBuilder trace) throws IOException {
    Store store = load(trace.writeTo(folder.resolve("test.zombies")));
    return new Inspection(store, desktop, new SourceRoots(desktop, List.of(folder)));
  }

  /**
   * Buffer 1 is born at 10 ms. An audit retains and releases it; a mailer releases it without a
   * retain, at 20 ms; its owner reads it at 30 ms and then releases it. Frames 2 to 4 are born at
   * 40, 50 and 60 ms, and only the first is released. The program exits at 100 ms.
   */
  protected static TraceBuilder shop() {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm().profile("netty", "io.netty.").pause(10 * MILLISECOND);
    String main = "shop.Main.main(Main.java:5)";
    long buffer = jvm.birth(BUFFER, 64, "shop.Cart.checkOut(Cart.java:3)", main);
    jvm.retain(buffer, "shop.Audit.log(Audit.java:7)", main)
        .release(buffer, "shop.Audit.log(Audit.java:9)", main);
    jvm.pause(10 * MILLISECOND).thread("mail").release(buffer, "shop.Mailer.send(Mailer.java:4)");
    jvm.pause(10 * MILLISECOND).thread("main");
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", "shop.Cart.checkOut(Cart.java:4)", main);
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", "shop.Cart.checkOut(Cart.java:5)", main);
    for (int frame = 0; frame < 3; frame++) {
      long born =
          jvm.pause(10 * MILLISECOND).birth(FRAME, 100, "shop.Codec.decode(Codec.java:8)", main);
      if (frame == 0) {
        jvm.release(born, "shop.Codec.decode(Codec.java:9)", main);
      }
    }
    jvm.pause(40 * MILLISECOND).exit();
    return trace;
  }
}
