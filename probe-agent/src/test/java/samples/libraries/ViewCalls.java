package samples.libraries;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.CompletionHandler;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.eclipse.jetty.util.BufferUtil;
import samples.Scenarios;

/** Calls that are given a dead buffer's view. Only those named "touches" use any of its bytes. */
public final class ViewCalls {
  private static final VarHandle INTS =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private ViewCalls() {}

  public static void main(String[] args) {
    Scenarios.run(ViewCalls.class);
  }

  public static long gathersBetweenDeadOnes() throws IOException {
    try (FileChannel file = file()) {
      return file.write(aroundALivingOne(), 1, 1) + file.write(aroundALivingOne(), 0, 0);
    }
  }

  public static long scattersBetweenDeadOnes() throws IOException {
    try (FileChannel file = file()) {
      return file.read(aroundALivingOne(), 1, 1);
    }
  }

  public static long gathersPastExhaustedOnes() throws IOException {
    try (FileChannel file = file()) {
      return file.write(new ByteBuffer[] {dead().position(8), ByteBuffer.allocate(8)})
          + file.write(dead().position(8));
    }
  }

  public static void gathersOutOfRange() throws IOException {
    try (FileChannel file = file()) {
      file.write(aroundALivingOne(), 1, 5);
    }
  }

  public static Object wrapsAndUnwrapsBetweenDeadOnes() throws Exception {
    SSLEngine engine = engine();
    engine.wrap(aroundALivingOne(), 1, 1, ByteBuffer.allocate(1 << 16));
    return engine.unwrap(ByteBuffer.allocate(0), aroundALivingOne(), 1, 1).getStatus();
  }

  public static long writesAsynchronouslyBetweenDeadOnes() throws Exception {
    CompletableFuture<Long> written = new CompletableFuture<>();
    try (var server = AsynchronousServerSocketChannel.open();
        var client = AsynchronousSocketChannel.open()) {
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      client.connect(server.getLocalAddress()).get();
      client.write(aroundALivingOne(), 1, 1, 0, TimeUnit.SECONDS, written, new Completer());
      return written.get();
    }
  }

  public static boolean copiesNothing() {
    dead().get(new byte[0]).get(new byte[4], 2, 0).put(ByteBuffer.allocate(0));
    ByteBuffer.allocate(8).put(dead().position(8)).put(0, dead(), 0, 0);
    Unpooled.EMPTY_BUFFER.writeBytes(dead().position(8));
    return BufferUtil.hasContent(dead());
  }

  public static void touchesInRange() throws IOException {
    try (FileChannel file = file()) {
      file.write(aroundALivingOne(), 1, 2);
    }
  }

  public static void touchesInWholeArray() throws IOException {
    try (FileChannel file = file()) {
      file.read(new ByteBuffer[] {ByteBuffer.allocate(1), dead()});
    }
  }

  public static void touchesAsTargetOfWrap() throws Exception {
    engine().wrap(aroundALivingOne(), 1, 1, dead());
  }

  public static void touchesInBulk() {
    dead().get(new byte[4], 0, 4);
  }

  public static void touchesExhaustedAtAnIndex() {
    ByteBuffer.allocate(8).put(0, dead().position(8), 0, 8);
  }

  public static int touchesExhaustedByHandle() {
    return (int) INTS.get(dead().position(8), 0);
  }

  private static ByteBuffer dead() {
    ByteBuf buffer = PooledByteBufAllocator.DEFAULT.directBuffer(8).writeLong(1);
    ByteBuffer view = buffer.nioBuffer();
    buffer.release();
    return view;
  }

  private static ByteBuffer[] aroundALivingOne() {
    return new ByteBuffer[] {dead(), ByteBuffer.allocate(8), dead()};
  }

  private static FileChannel file() throws IOException {
    Path path = Files.write(Path.of("bytes"), new byte[64]);
    return FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  private static SSLEngine engine() throws Exception {
    SSLEngine engine = SSLContext.getDefault().createSSLEngine();
    engine.setUseClientMode(true);
    return engine;
  }

  private static final class Completer implements CompletionHandler<Long, CompletableFuture<Long>> {
    @Override
    public void completed(Long bytes, CompletableFuture<Long> result) {
      result.complete(bytes);
    }

    @Override
    public void failed(Throwable cause, CompletableFuture<Long> result) {
      result.completeExceptionally(cause);
    }
  }
}
