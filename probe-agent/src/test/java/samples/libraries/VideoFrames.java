package samples.libraries;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import samples.Scenarios;

/** The classes that the example in docs/profiles.md describes, with bugs and without. */
public final class VideoFrames {
  private static final FramePool POOL = new FramePool();

  static final class FramePool {
    private final Deque<Frame> idle = new ArrayDeque<>();

    Frame checkOut() {
      Frame frame = idle.isEmpty() ? new Frame() : idle.pop();
      frame.pins = 1;
      return frame;
    }

    void takeBack(Frame frame) {
      frame.writePixel(0, 0);
      idle.push(frame);
    }
  }

  static final class Frame {
    private final ByteBuffer pixels = ByteBuffer.allocate(64);
    private int pins;

    void pin() {
      pins++;
    }

    void unpin() {
      if (--pins == 0) {
        POOL.takeBack(this);
      }
    }

    int readPixel(int at) {
      return pixels.get(at);
    }

    void writePixel(int at, int value) {
      pixels.put(at, (byte) value);
    }

    Tile tile(int offset) {
      return new Tile(this, offset);
    }
  }

  record Tile(Frame frame, int offset) {
    int readCorner() {
      return frame.readPixel(offset);
    }
  }

  private VideoFrames() {}

  public static void main(String[] args) {
    Scenarios.run(VideoFrames.class);
  }

  public static void readsTileAfterReuse() {
    Frame mine = POOL.checkOut(); // born
    Tile tile = mine.tile(8);
    mine.pin();
    mine.unpin();
    mine.unpin(); // freed
    Frame theirs = POOL.checkOut();
    tile.readCorner(); // used
    theirs.unpin();
  }

  public static void unpinsTwice() {
    Frame frame = POOL.checkOut(); // born
    frame.unpin(); // freed
    frame.unpin(); // used
  }
}
