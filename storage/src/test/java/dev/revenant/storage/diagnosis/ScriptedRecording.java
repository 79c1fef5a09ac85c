package dev.revenant.storage.diagnosis;

import dev.revenant.agent.wire.Note;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.diagnosis.evidence.Evidence;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A trace of one JVM that a test writes step by step and then loads into a real store. */
public final class ScriptedRecording implements AfterEachCallback {
  public static final String BUFFER = "io.netty.buffer.PooledByteBuf";

  public final TraceBuilder trace = new TraceBuilder();
  public final Jvm jvm = trace.jvm();
  private Path file;
  private Store store;

  public static ScriptedRecording ofNetty() {
    ScriptedRecording recording = new ScriptedRecording();
    recording.jvm.profile("netty", "io.netty.");
    return recording;
  }

  /** The same where Netty's classes can be blamed, apart from its buffers, and "flow" delivers. */
  public static ScriptedRecording ofNettyAsOwner() {
    ScriptedRecording recording = ofNetty();
    recording.jvm.note(new Note.FrameRule("owner", "io.netty.*", "*", ""));
    recording.jvm.note(new Note.FrameRule("plumbing", "io.netty.buffer.*", "*", ""));
    recording.jvm.note(new Note.FrameRule("dispatch", "flow.*", "*", ""));
    return recording;
  }

  /** Expands frames like {@code Cart.total:14} to {@code shop.Cart.total(Cart.java:14)}. */
  public static String[] at(String... frames) {
    return Arrays.stream(frames)
        .map(
            frame ->
                frame.replaceFirst("^(\\w+)([\\w$]*\\.[^.]+):(\\d+)$", "shop.$1$2($1.java:$3)"))
        .toArray(String[]::new);
  }

  /** The same for one frame below {@code io.netty}. */
  public static String netty(String frame) {
    return frame.replaceFirst("^(.*?)(\\w+)(\\.[^.]+):(\\d+)$", "io.netty.$1$2$3($2.java:$4)");
  }

  public static List<String> classesOf(Diagnosis diagnosis) {
    return diagnosis.suspects().stream().map(Suspect::className).toList();
  }

  /** Lets the JVM exit. */
  public Store store() {
    if (store == null) {
      jvm.exit();
      load(trace.bytes());
    }
    return store;
  }

  public Store load(byte[] bytes) {
    try {
      file = Files.write(Files.createTempFile("recording", ".zombies"), bytes);
      store = Store.load(file, Progress.NONE);
      return store;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Evidence firstHit() {
    return Evidence.ofHit(store(), store().hits(Scope.ALL).get(0), Scope.END);
  }

  public Diagnosis diagnoseHit() {
    return Diagnosis.of(firstHit());
  }

  public Diagnosis diagnoseLeak() {
    Leak leak = new Findings(store()).leaks(Scope.ALL).get(0);
    return Diagnosis.of(Evidence.ofLeak(store(), leak, Scope.END).orElseThrow());
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    if (store != null) {
      store.close();
      Files.delete(file);
    }
  }
}
