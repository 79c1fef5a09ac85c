package sample;

import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Counted and pooled classes that no profile knows, each used once after its end. */
public final class Studio {
  static class Texture {
    void retain() {}

    void release() {}

    void bind() {}
  }

  static final class CubeMap extends Texture {}

  static final class Mesh {
    void addRef() {}

    void dropRef() {}

    void draw() {}
  }

  static final class Canvas {
    void paint() {}
  }

  static final class Shelf {
    private final Deque<Canvas> idle = new ArrayDeque<>();

    Canvas checkOut() {
      Canvas canvas = idle.isEmpty() ? new Canvas() : idle.pop();
      canvas.paint();
      return canvas;
    }

    void checkIn(Canvas canvas) {
      idle.push(canvas);
    }
  }

  static final class Scratch {
    private final ByteBuffer only = ByteBuffer.allocate(8);

    ByteBuffer acquire() {
      return only.clear();
    }

    void release(ByteBuffer buffer) {
      buffer.putLong(0, 0);
    }
  }

  static final class Permit {
    void acquire() {}

    void release() {}
  }

  private Studio() {}

  public static void main(String[] args) {
    Unpooled.buffer().release();
    new Permit().release();
    Texture texture = new CubeMap();
    texture.release();
    texture.bind();
    Mesh mesh = new Mesh();
    mesh.addRef();
    mesh.dropRef();
    mesh.dropRef();
    mesh.draw();
    Shelf shelf = new Shelf();
    shelf.checkIn(shelf.checkOut());
    Canvas canvas = shelf.checkOut();
    shelf.checkIn(canvas);
    canvas.paint();
    Scratch scratch = new Scratch();
    scratch.release(scratch.acquire());
    ByteBuffer buffer = scratch.acquire();
    scratch.release(buffer);
    buffer.putInt(1);
    System.exit(7);
  }
}
