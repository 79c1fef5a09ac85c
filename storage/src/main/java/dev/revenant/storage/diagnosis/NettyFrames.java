package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.History;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Recognises where Netty, relocated or not, consumes a reference on the application's behalf. */
final class NettyFrames {
  /** A base class that releases each message, and the method that it calls with the message. */
  record AutoReleaser(String baseClass, String callback) {}

  private static final List<AutoReleaser> AUTO_RELEASERS =
      List.of(
          new AutoReleaser("SimpleChannelInboundHandler", "channelRead0"),
          new AutoReleaser("SimpleUserEventChannelHandler", "eventReceived"),
          new AutoReleaser("MessageToMessageDecoder", "decode"),
          new AutoReleaser("ByteToMessageDecoder", "decode"),
          new AutoReleaser("MessageToMessageEncoder", "encode"),
          new AutoReleaser("MessageToByteEncoder", "encode"));

  private static final Set<String> WRITES =
      Set.of("write", "writeAndFlush", "flush", "flush0", "doWrite");

  private static final String PASSED_TO = "passed to ";

  private NettyFrames() {}

  /** The base class that made this release for one of the application's handlers. */
  static Optional<AutoReleaser> autoReleaser(Step step) {
    boolean isRelease =
        step.kind() == StepKind.RELEASE
            || (step.kind() == StepKind.ZOMBIE && step.method().equals("release"));
    return !isRelease || step.owner().isEmpty()
        ? Optional.empty()
        : Site.performer(step.stack()).flatMap(NettyFrames::asAutoReleaser);
  }

  /** Whether the responsible caller runs inside the callback of a base class that auto-releases. */
  static boolean isCalledFromCallback(CallStack stack) {
    return stack.frames().stream()
        .dropWhile(frame -> !frame.isApplication())
        .dropWhile(StackFrame::isApplication)
        .findFirst()
        .flatMap(NettyFrames::asAutoReleaser)
        .isPresent();
  }

  /** Whether a channel made the call while it wrote the message. */
  static boolean isWrite(CallStack stack) {
    return libraryPart(stack)
        .anyMatch(
            frame ->
                frame.className().endsWith(".ChannelOutboundBuffer")
                    || (frame.className().contains("netty") && WRITES.contains(frame.method())));
  }

  /** Whether the application passed the message down a pipeline, where the call was then made. */
  static boolean isPassedOn(CallStack stack) {
    return stack.responsibleCaller().isPresent()
        && libraryPart(stack).anyMatch(frame -> frame.method().equals("fireChannelRead"));
  }

  /** The application's handler that was given the message last, by the agent's hints. */
  static Optional<String> lastHandler(History history) {
    return history.steps().stream()
        .map(Step::hint)
        .filter(hint -> hint.startsWith(PASSED_TO))
        .reduce((earlier, later) -> later)
        .map(hint -> hint.substring(PASSED_TO.length()))
        .filter(handler -> !handler.contains("io.netty."));
  }

  /** Whether the buffer's memory is an ordinary array, which needs no release to be reclaimed. */
  static boolean isOnHeap(String className) {
    return className.contains("io.netty.buffer.Unpooled") && className.endsWith("HeapByteBuf");
  }

  /** Whether a view is only the wrapper of Netty's leak detector, which nobody asked for. */
  static boolean isLeakDetector(String viewClass) {
    return viewClass.contains("LeakAware");
  }

  private static Stream<StackFrame> libraryPart(CallStack stack) {
    return stack.frames().stream().takeWhile(frame -> !frame.isApplication());
  }

  private static Optional<AutoReleaser> asAutoReleaser(StackFrame frame) {
    String name = Names.simple(frame.className());
    return AUTO_RELEASERS.stream().filter(known -> known.baseClass().equals(name)).findFirst();
  }
}
