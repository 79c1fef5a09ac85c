// source: milo#306
// buggy: org.eclipse.milo:stack-core:0.2.1+org.slf4j:slf4j-nop:1.7.36
// fixed: org.eclipse.milo:stack-core:0.2.2+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty:
// org.eclipse.milo.opcua.stack.core.channel.ChunkDecoder.releaseBuffers
// org.eclipse.milo.opcua.stack.core.channel.ChunkDecoder.decode
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.nio.ByteOrder;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.channel.*;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;

/** An OPC UA peer sends the first chunk of a message, and then aborts it. */
public class MiloMessageAborted {
  public static void main(String[] args) {
    ServerSecureChannel channel = new ServerSecureChannel();
    channel.setSecurityPolicy(SecurityPolicy.None);
    channel.setMessageSecurityMode(MessageSecurityMode.None);
    ChannelParameters limits = new ChannelParameters(65536, 8192, 8192, 8, 65536, 8192, 8192, 8);
    ByteBuf first = chunk("MSGC", 1).writeLong(42);
    ByteBuf abort = chunk("MSGA", 2).writeInt(0x80B80000).writeInt(-1);
    // The decoder takes the chunks over.
    new ChunkDecoder(limits)
        .decodeSymmetric(
            channel,
            List.of(first, abort),
            new ChunkDecoder.Callback() {
              @Override
              public void onDecodingError(UaException error) {
                throw new IllegalStateException(error);
              }

              @Override
              public void onMessageAborted(MessageAbortedException aborted) {
                System.out.println("Request " + aborted.getRequestId() + " was aborted");
              }

              @Override
              public void onMessageDecoded(ByteBuf message, long requestId) {
                message.release();
              }
            });
  }

  /** Starts a chunk of 32 bytes, of which the last 8 are left to the caller. */
  static ByteBuf chunk(String type, int sequenceNumber) {
    ByteBuf chunk = PooledByteBufAllocator.DEFAULT.directBuffer().order(ByteOrder.LITTLE_ENDIAN);
    chunk.writeBytes(type.getBytes(UTF_8)).writeInt(32).writeInt(0).writeInt(0);
    return chunk.writeInt(sequenceNumber).writeInt(9);
  }
}
