package dev.revenant.benchmarks.load;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.concurrent.FastThreadLocalThread;

/** The HTTP pipeline with no socket, so that nothing dilutes the cost of profiling it. */
public final class InMemoryRequests {
  private static final byte[] REQUEST =
      String.join(
              "\r\n",
              "PUT /notes/7 HTTP/1.1",
              "Host: localhost",
              "User-Agent: benchmark",
              "Content-Type: text/plain",
              "Content-Length: " + Mirror.BODY.length(),
              "",
              Mirror.BODY)
          .getBytes(US_ASCII);

  private final EmbeddedChannel channel = new EmbeddedChannel(new Mirror());

  InMemoryRequests() {}

  public static void main(String[] args) {
    new FastThreadLocalThread(() -> Stopwatch.printMicroseconds(new InMemoryRequests()::exchange))
        .start();
  }

  void exchange() {
    channel.writeInbound(channel.alloc().ioBuffer(REQUEST.length).writeBytes(REQUEST));
    int answered = 0;
    while (!channel.outboundMessages().isEmpty()) {
      ByteBuf part = channel.readOutbound();
      answered += part.readableBytes();
      part.release();
    }
    if (answered < Mirror.BODY.length()) {
      throw new IllegalStateException("a request had no answer");
    }
  }
}
