package samples.own;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.ReferenceCounted;
import java.util.concurrent.atomic.AtomicInteger;
import samples.Scenarios;
import samples.libraries.Busy;

/** Classes that implement ReferenceCounted themselves, with and without a count of their own. */
public final class SelfCounted {
  private abstract static class Base implements ReferenceCounted {
    @Override
    public ReferenceCounted retain() {
      return retain(1);
    }

    @Override
    public boolean release() {
      return release(1);
    }

    @Override
    public ReferenceCounted touch() {
      return this;
    }

    @Override
    public ReferenceCounted touch(Object hint) {
      return this;
    }
  }

  private static class Lease extends Base {
    final AtomicInteger users = new AtomicInteger(1);

    @Override
    public int refCnt() {
      return users.get();
    }

    @Override
    public ReferenceCounted retain(int more) {
      users.addAndGet(more);
      return this;
    }

    @Override
    public boolean release(int fewer) {
      return users.addAndGet(-fewer) == 0;
    }
  }

  private static final class LongLease extends Lease {}

  private static final class Envelope extends Base {
    private final ReferenceCounted content;

    Envelope(ReferenceCounted content) {
      this.content = content;
    }

    @Override
    public int refCnt() {
      return content.refCnt();
    }

    @Override
    public ReferenceCounted retain(int more) {
      content.retain(more);
      return this;
    }

    @Override
    public boolean release(int fewer) {
      return content.release(fewer);
    }
  }

  private SelfCounted() {}

  public static void main(String[] args) {
    Scenarios.run(SelfCounted.class);
  }

  public static void releasesTwice() {
    ReferenceCounted lease = new LongLease(); // born
    lease.retain().release();
    lease.release(); // freed
    lease.release(); // used
  }

  public static void retainsLate() {
    Lease lease = new Lease(); // born
    lease.release(); // freed
    lease.retain(); // used
  }

  public static void releasesThroughWrapper() {
    ByteBuf content = Unpooled.buffer(8); // born
    Envelope envelope = new Envelope(content);
    envelope.release(); // freed
    envelope.release(); // used
  }

  public static long sharesAndReuses() throws Exception {
    Lease shared = new Lease();
    long ends =
        Busy.onThreads(
            worker -> {
              long ended = 0;
              Lease reused = new Lease();
              for (int i = 0; i < 500; i++) {
                shared.retain();
                shared.users.incrementAndGet();
                reused.retain().release();
                ended += reused.release() ? 1 : 0;
                reused.users.set(1);
                shared.release();
                shared.release();
              }
              return ended;
            });
    return shared.release() ? ends : -1;
  }
}
