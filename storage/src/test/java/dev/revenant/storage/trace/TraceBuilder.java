package dev.revenant.storage.trace;

import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.agent.wire.stream.StreamHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes traces as agents would. Frames are written like {@code shop.Cart.total(Cart.java:14)},
 * innermost first. Each event comes one microsecond after the one before.
 *
 * <pre>
 * TraceBuilder trace = new TraceBuilder();
 * Jvm jvm = trace.jvm().profile("netty", "io.netty.");
 * long buffer = jvm.birth("io.netty.buffer.ByteBuf", 64, "shop.Cart.fill(Cart.java:9)");
 * jvm.thread("worker").release(buffer, "shop.Cart.clear(Cart.java:31)");
 * jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", "shop.Cart.total(Cart.java:14)");
 * jvm.exit();
 * Store store = Store.load(trace.writeTo(path), Progress.NONE);
 * </pre>
 */
public final class TraceBuilder {
  public static final long EPOCH_NANOS = 1_700_000_000_000_000_000L;

  private final List<Frame> frames = new ArrayList<>();
  private final List<Jvm> jvms = new ArrayList<>();

  public Jvm jvm() {
    return jvm(0);
  }

  /** A further process, whose time 0 is that much later than {@link #EPOCH_NANOS}. */
  public Jvm jvm(long startedAfterNanos) {
    Jvm jvm = new Jvm(jvms.size() + 1, EPOCH_NANOS + startedAfterNanos, frames::add);
    jvms.add(jvm);
    return jvm;
  }

  public TraceBuilder add(Frame frame) {
    frames.add(frame);
    return this;
  }

  /** Every frame so far, as an agent sends them. */
  public List<Frame> frames() {
    jvms.forEach(Jvm::flush);
    return List.copyOf(frames);
  }

  /** The whole file, closed in good order. */
  public byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(StreamHeader.bytes());
    frames().forEach(frame -> out.writeBytes(frame.stored()));
    out.writeBytes(Frame.pack(Frame.Kind.END, 0, false, new byte[0]).stored());
    return out.toByteArray();
  }

  public Path writeTo(Path file) throws IOException {
    return Files.write(file, bytes());
  }
}
