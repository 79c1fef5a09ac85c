package samples.own;

import io.netty.util.Recycler;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import samples.Scenarios;
import samples.libraries.Busy;

/** Right and wrong uses of the fields of recycled, pooled and tracked objects. */
public final class FieldMisuses {
  private enum Phase {
    NEW,
    DONE
  }

  private static final class Job {
    private static final Recycler<Job> POOL =
        new Recycler<>() {
          @Override
          protected Job newObject(Handle<Job> handle) {
            return new Job(handle);
          }
        };

    final Recycler.Handle<Job> way;
    final int[] scratch = new int[1];
    volatile int turn;
    long sequence;
    boolean failed;
    int generation;
    Phase phase = Phase.NEW;

    Job(Recycler.Handle<Job> way) {
      this.way = way;
    }

    static Job create() {
      return POOL.get();
    }

    void recycle() {
      phase = Phase.DONE;
      way.recycle(this);
    }
  }

  private static final class Parser {
    String text = "";
  }

  private static final class Parsers extends BasePooledObjectFactory<Parser> {
    @Override
    public Parser create() {
      return new Parser();
    }

    @Override
    public PooledObject<Parser> wrap(Parser parser) {
      return new DefaultPooledObject<>(parser);
    }

    @Override
    public void passivateObject(PooledObject<Parser> pooled) {
      pooled.getObject().text = "";
    }
  }

  /** The tracked class. */
  static final class Packet {
    Packet next;
    int length;
    double weight;

    void reset() {}

    void release() {}
  }

  private static final class Spares {
    private Packet head;

    Packet acquire() {
      Packet packet = head == null ? new Packet() : head;
      head = packet.next;
      packet.length = 0;
      return packet;
    }

    void giveBack(Packet packet) {
      packet.release();
      packet.length = -1;
      packet.next = head;
      head = packet;
    }
  }

  private FieldMisuses() {}

  public static void main(String[] args) {
    Job job = Job.create(); // born
    job.sequence = 1;
    job.recycle(); // freed
    job.sequence = 2; // used
    Scenarios.run(FieldMisuses.class);
  }

  public static long readsRecycled() {
    Job job = Job.create(); // born
    job.sequence = 41;
    job.recycle(); // freed
    return job.sequence; // used
  }

  public static void writesReturned() throws Exception {
    try (GenericObjectPool<Parser> pool = new GenericObjectPool<>(new Parsers())) {
      Parser parser = pool.borrowObject(); // born
      pool.returnObject(parser); // freed
      parser.text = "late"; // used
    }
  }

  public static double readsReleased() {
    Packet packet = new Packet(); // born
    packet.weight = 2.5;
    packet.release(); // freed
    return packet.weight; // used
  }

  public static String asksForState() {
    Job job = Job.create();
    job.recycle();
    return job.phase + " " + job.failed + " " + (job.generation + job.turn + job.scratch.length);
  }

  public static int preparesForReuse() {
    Deque<Packet> idle = new ArrayDeque<>();
    idle.add(new Packet());
    idle.peek().release();
    Packet packet = idle.poll();
    packet.length = 7;
    packet.reset();
    int length = packet.length;
    packet.release();
    return length;
  }

  public static long worksOnThreads() throws Exception {
    try (GenericObjectPool<Parser> pool = new GenericObjectPool<>(new Parsers())) {
      return Busy.onThreads(
          worker -> {
            Spares spares = new Spares();
            long total = 0;
            for (int i = 0; i < 500; i++) {
              Job job = Job.create();
              Parser parser = pool.borrowObject();
              Packet packet = spares.acquire();
              parser.text += "x";
              packet.length += parser.text.length();
              job.sequence = packet.length;
              total += job.sequence;
              spares.giveBack(packet);
              pool.returnObject(parser);
              job.recycle();
            }
            return total;
          });
    }
  }
}
