package samples.own;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.ReferenceCounted;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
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

  /** Its array goes to a pool with the last release. */
  private static class Block extends Lease {
    static final Queue<byte[]> POOL = new ConcurrentLinkedQueue<>();

    private final byte[] bytes = new byte[8];
    private final byte[] key = {7};
    private StringBuilder label = new StringBuilder("block");
    private Block next;

    @Override
    public boolean release(int fewer) {
      boolean last = super.release(fewer);
      if (last) {
        label = null;
        wipe();
        deallocate();
      }
      return last;
    }

    void wipe() {
      Arrays.fill(bytes, (byte) 0);
    }

    void deallocate() {
      POOL.offer(bytes);
    }

    int first() {
      return read(0);
    }

    int read(int index) {
      return byteAt(index);
    }

    private int byteAt(int index) {
      return bytes[index];
    }

    int readChecked() {
      if (refCnt() == 0) {
        throw new IllegalReferenceCountException(0);
      }
      return read(0);
    }

    int readIfLiving() {
      return refCnt() > 0 ? read(0) : -1;
    }

    int readNext() {
      return next.read(0);
    }

    int labelLength() {
      return label.length();
    }

    StringBuilder label() {
      return label;
    }

    int size() {
      return bytes.length;
    }

    int key() {
      return key[0];
    }

    @Override
    public String toString() {
      return "block of " + read(0);
    }
  }

  private static final class SmallBlock extends Block {}

  /** It is filled before it counts again. */
  private static final class Slate extends Lease {
    private byte[] bytes = new byte[8];

    @Override
    public boolean release(int fewer) {
      Block.POOL.offer(bytes);
      return super.release(fewer);
    }

    void refill() {
      bytes = new byte[8];
    }

    void write() {
      bytes[0]++;
    }
  }

  private static final class Parcel extends Lease {
    private final ByteBuf content;

    Parcel(ByteBuf content) {
      this.content = content;
    }

    @Override
    public boolean release(int fewer) {
      return super.release(fewer) && content.release();
    }

    int read() {
      return content.getByte(refCnt());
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

  public static int readsPooledArray() {
    Block block = new SmallBlock(); // born
    block.release(); // freed
    return block.first(); // used
  }

  public static int readsAndIsRefused() {
    Block block = new Block(); // born
    block.release(); // freed
    return block.readChecked(); // used
  }

  public static int readsClearedField() {
    Block block = new Block(); // born
    block.release(); // freed
    return block.labelLength(); // used
  }

  public static int readsReleasedContent() {
    Parcel parcel = new Parcel(Unpooled.buffer(8)); // born
    parcel.release(); // freed
    return parcel.read(); // used
  }

  public static String usesWhatOutlivesTheRelease() {
    Block dead = new Block();
    dead.next = new Block();
    dead.release();
    dead.wipe();
    dead.deallocate();
    Slate slate = new Slate();
    slate.release();
    slate.refill();
    slate.write();
    slate.users.set(1);
    slate.write();
    return Arrays.asList(
            dead, dead.readIfLiving(), dead.readNext(), dead.label(), dead.size(), dead.key())
        .toString();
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
