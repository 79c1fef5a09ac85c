package dev.revenant.agent.send;

import dev.revenant.agent.wire.EventReader;
import dev.revenant.agent.wire.WireException;
import dev.revenant.agent.wire.stream.Control;
import dev.revenant.agent.wire.stream.Frame;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue between the journal and the thread that merges, compresses and writes. A slow
 * destination makes callers wait; one that makes no progress at all is waited for only once. With
 * {@code when-slow=drop}, only the end of the recording waits, and briefly.
 */
public final class Outbox implements Destination.Listener {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long BRIEF_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long LONGEST_NAP_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int ROOM_FOR_EVENTS = 2 << 20;

  /** More, since nobody waits for the sender to get its turn on a core. */
  private static final int ROOM_WITHOUT_WAITING = 8 << 20;

  private static final int ROOM_FOR_HITS = 16 << 20;
  private static final int ROOM_FOR_NOTES = 32 << 20;
  private static final int PAYLOAD_OVERHEAD = 128;

  private record Payload(Frame.Kind kind, boolean wantsReceipt, Batch batch, long bytes) {}

  private final Destination destination;
  private final boolean waits;
  private final ArrayDeque<Payload> queue = new ArrayDeque<>();
  private volatile Destination.@Nullable Listener next;
  private long queuedBytes;
  private long receiptsAsked;
  private long receiptsGot;
  private long progress;

  /** The value of {@link #progress} at which a caller last gave up waiting. */
  private long stalledAt = -1;

  private boolean closed;
  private boolean whole;
  private boolean released;

  public Outbox(Destination destination, boolean waits) {
    this.waits = waits;
    this.destination = destination;
  }

  /** Starts sending. The listener hears everything but receipts. */
  public void start(Destination.Listener listener) {
    next = listener;
    destination.listen(this);
    AgentThread.start("sender", this::send);
  }

  /** Waits, if it may, for room for more events, and returns whether there is any. */
  synchronized boolean awaitRoom() {
    if (!waits) {
      return queuedBytes < ROOM_WITHOUT_WAITING;
    }
    return queuedBytes < ROOM_FOR_EVENTS || await(() -> queuedBytes < ROOM_FOR_EVENTS);
  }

  /**
   * Whether the events before a hit, which may be its whole history, fit although others do not.
   */
  synchronized boolean hasSpareRoom() {
    return queuedBytes < ROOM_FOR_HITS;
  }

  String slowness() {
    return destination.slowness();
  }

  /** Queues a payload, and returns the number of the latest receipt asked for. */
  synchronized long add(Frame.Kind kind, boolean wantsReceipt, Batch batch) {
    if (queuedBytes > ROOM_FOR_NOTES) {
      lost(slowness());
    }
    if (!closed) {
      long bytes = batch.bytes() + PAYLOAD_OVERHEAD;
      queue.add(new Payload(kind, wantsReceipt, batch, bytes));
      queuedBytes += bytes;
      receiptsAsked += wantsReceipt ? 1 : 0;
      notifyAll();
    }
    return receiptsAsked;
  }

  /** Waits, if it may, until that receipt has come, unless the destination is hung or gone. */
  synchronized void awaitReceipt(long number) {
    if (waits) {
      await(() -> receiptsGot >= number);
    }
  }

  /** Closes the destination, once it has confirmed what was sent. */
  public void close() {
    boolean confirmed = awaitAllSaved();
    if (confirmed && waits) {
      awaitTrim();
    }
    boolean cutOff;
    synchronized (this) {
      whole = confirmed;
      cutOff = shut() && !confirmed;
      // The sender writes the end mark, since even that may hang.
      if (confirmed) {
        await(() -> released);
      }
    }
    destination.abort();
    if (cutOff) {
      Console.tell(slowness() + ", so the end of the recording is missing");
    }
  }

  @Override
  public void received(Control control) {
    Destination.Listener listener = next;
    if (control.kind() == Control.Kind.SAVED) {
      saved();
    } else if (listener != null) {
      listener.received(control);
    }
  }

  @Override
  public void lost(String reason) {
    Destination.Listener listener = next;
    if (shut() && listener != null) {
      listener.lost(reason);
    }
  }

  @Override
  public void full(String reason) {
    Destination.Listener listener = next;
    if (listener != null) {
      listener.full(reason);
    }
  }

  private synchronized boolean awaitAllSaved() {
    return !closed && await(() -> receiptsGot >= receiptsAsked) && queue.isEmpty();
  }

  private void awaitTrim() {
    try {
      destination.awaitTrim();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void release() {
    destination.close(isWhole());
    synchronized (this) {
      released = true;
      notifyAll();
    }
  }

  private synchronized boolean isWhole() {
    return whole;
  }

  private synchronized void saved() {
    receiptsGot++;
    progress++;
    notifyAll();
  }

  private synchronized boolean shut() {
    boolean wasOpen = !closed;
    closed = true;
    queue.clear();
    queuedBytes = 0;
    notifyAll();
    return wasOpen;
  }

  /** The caller is one of the program's threads, so its interrupt is kept for it. */
  private synchronized boolean await(BooleanSupplier done) {
    boolean interrupted = false;
    long seen = progress;
    long waited = 0;
    try {
      while (!done.getAsBoolean() && (!closed || whole) && stalledAt != progress) {
        long start = System.nanoTime();
        try {
          wait(250);
        } catch (InterruptedException e) {
          interrupted = true;
        }
        // A debugger or a sleeping laptop stops this JVM too, which is not the collector's fault.
        waited += Math.min(System.nanoTime() - start, LONGEST_NAP_NANOS);
        if (seen != progress && waits) {
          seen = progress;
          waited = 0;
        } else if (waited > (waits ? PATIENCE_NANOS : BRIEF_PATIENCE_NANOS)) {
          stalledAt = progress;
        }
      }
      return done.getAsBoolean();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void send() {
    try {
      for (Payload payload = first(); payload != null; payload = first()) {
        List<Frame> frames = pack(payload);
        if (frames != null) {
          taken(payload);
          for (int i = 0; i < frames.size(); i++) {
            destination.write(frames.get(i));
          }
        }
      }
    } catch (IOException e) {
      lost(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      lost("the program ran out of memory");
    } finally {
      release();
    }
  }

  /** Returns null where the program has filled the heap for now. */
  private @Nullable List<Frame> pack(Payload payload) throws WireException {
    try {
      List<Frame> frames = new ArrayList<>();
      for (byte[] bytes : payload.batch.merge()) {
        // Times would shrink by a sixth, and take as long as all the rest.
        int times = payload.kind == Frame.Kind.EVENTS ? new EventReader(bytes).bytesOfTimes() : 0;
        frames.add(
            Frame.pack(payload.kind, destination.process(), payload.wantsReceipt, bytes, times));
      }
      return frames;
    } catch (OutOfMemoryError e) {
      pause();
      return null;
    }
  }

  private synchronized @Nullable Payload first() {
    while (queue.isEmpty() && !closed) {
      pause();
    }
    return queue.peek();
  }

  private synchronized void taken(Payload payload) {
    if (queue.poll() != null) {
      queuedBytes -= payload.bytes;
    }
    progress++;
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private synchronized void pause() {
    try {
      wait(500);
    } catch (InterruptedException | OutOfMemoryError e) {
      // Some programs interrupt every thread. This one ends when the outbox closes.
    }
  }
}
