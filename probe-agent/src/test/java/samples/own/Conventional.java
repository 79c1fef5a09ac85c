package samples.own;

import java.util.ArrayDeque;
import java.util.Deque;
import samples.Scenarios;

/** A program's own types. The methods that start with "correctly" have no bug. */
public final class Conventional {
  private Conventional() {}

  public static void main(String[] args) {
    Scenarios.run(Conventional.class);
  }

  public static void usesCounted() {
    Mesh mesh = new Mesh(); // born
    mesh.retain(2);
    mesh.release(2);
    mesh.release(); // freed
    mesh.render(); // used
  }

  public static void releasesCountedTwice() {
    Mesh mesh = new Mesh(); // born
    mesh.close(); // freed
    mesh.release(); // used
  }

  public static void usesInheritedMethod() {
    Cursor cursor = new Cursor(); // born
    cursor.close(); // freed
    cursor.fetch(); // used
  }

  public static void usesDisposed() {
    Font font = new Font(); // born
    font.dispose(); // freed
    font.measure(); // used
  }

  public static void usesRecycled() {
    Message.obtain().recycle();
    Message message = Message.obtain(); // born
    message.recycle(); // freed
    message.send(); // used
  }

  public static void correctlyClosesTwiceAndAsks() {
    Cursor cursor = new Cursor();
    cursor.close();
    cursor.close();
    System.out.println(cursor.isClosed() + " " + cursor);
  }

  public static void correctlyReopens() {
    Cursor cursor = new Cursor();
    cursor.close();
    cursor.reopen();
    cursor.fetch();
    cursor.close();
  }

  public static void correctlyReusesFromAPlainQueue() {
    Deque<Packet> pool = new ArrayDeque<>();
    for (int i = 0; i < 3; i++) {
      Packet packet = pool.poll();
      packet = packet == null ? new Packet(pool) : packet;
      packet.fill();
      packet.recycle();
    }
  }

  public static void correctlyRetainsInConstructor() {
    Mesh mesh = new Mesh(true);
    mesh.release();
    mesh.render();
    mesh.release();
  }

  public static void correctlyUsesUntrackedSibling() {
    Resource sibling = new Resource() {};
    sibling.close();
    sibling.fetch();
  }

  static final class Mesh implements AutoCloseable {
    private int owners = 1;

    Mesh() {}

    Mesh(boolean shared) {
      if (shared) {
        retain(1);
      }
    }

    void retain() {
      retain(1);
    }

    void retain(int more) {
      owners += more;
    }

    boolean release() {
      return release(1);
    }

    boolean release(int fewer) {
      owners -= fewer;
      if (owners == 0) {
        render();
      }
      return owners == 0;
    }

    void render() {}

    @Override
    public void close() {
      release();
    }
  }

  abstract static class Resource {
    boolean closed;

    void fetch() {}

    void close() {
      fetch();
      closed = true;
    }
  }

  static final class Cursor extends Resource {
    boolean isClosed() {
      return closed;
    }

    void reopen() {
      closed = false;
    }

    String describe() {
      return "cursor";
    }

    @Override
    public String toString() {
      return describe();
    }
  }

  static final class Font {
    void measure() {}

    void dispose() {}

    @Override
    public boolean equals(Object other) {
      throw new AssertionError("equals was called");
    }

    @Override
    public int hashCode() {
      throw new AssertionError("hashCode was called");
    }

    @Override
    public String toString() {
      throw new AssertionError("toString was called");
    }
  }

  static final class Message {
    private static Message spare;

    static Message obtain() {
      Message message = spare == null ? new Message() : spare;
      spare = null;
      message.clear();
      return message;
    }

    void clear() {}

    void send() {}

    void recycle() {
      reset();
      spare = this;
    }

    void reset() {}
  }

  static final class Packet {
    private final Deque<Packet> pool;

    Packet(Deque<Packet> pool) {
      this.pool = pool;
    }

    void fill() {}

    void recycle() {
      pool.add(this);
    }
  }
}
