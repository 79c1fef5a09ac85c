// source: grpc-java#10537
// buggy: io.grpc:grpc-netty:1.58.0
// fixed: io.grpc:grpc-netty:1.59.0
// expect: over-release
// guilty: io.grpc.netty.NettyAdaptiveCumulator.mergeWithCompositeTail
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.netty.buffer.*;
import io.netty.channel.*;
import java.io.IOException;
import java.net.*;
import java.nio.ByteBuffer;

/**
 * A server whose allocator gives out only small buffers receives a frame that needs a larger one.
 */
public class GrpcFrameOverBufferCap {
  static final int CAP = 512;
  static final int SETTINGS = 4;
  static final int EXTENSION = 0x20;

  static class CappedAllocator extends PooledByteBufAllocator {
    CappedAllocator() {
      super(true);
    }

    @Override
    protected ByteBuf newDirectBuffer(int capacity, int maxCapacity) {
      if (capacity > CAP) {
        throw new OutOfMemoryError(capacity + " bytes are over the cap");
      }
      return super.newDirectBuffer(capacity, Math.min(maxCapacity, CAP));
    }
  }

  public static void main(String[] args) throws Exception {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .withChildOption(ChannelOption.ALLOCATOR, new CappedAllocator())
            .withChildOption(ChannelOption.RCVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(200))
            .build()
            .start();
    ByteBuffer frames = ByteBuffer.allocate(24 + 9 + 9 + 700);
    frames.put("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes());
    frames.putInt(SETTINGS).put(new byte[5]).putInt(700 << 8 | EXTENSION);
    try (Socket client = new Socket("127.0.0.1", server.getPort())) {
      client.getOutputStream().write(frames.array());
      client.shutdownOutput();
      client.getInputStream().readAllBytes();
    } catch (IOException e) {
      System.out.println(e);
    }
    server.shutdown().awaitTermination();
  }
}
