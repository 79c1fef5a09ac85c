// source: ARTEMIS-2785
// buggy: org.apache.activemq:artemis-core-client:2.13.0
// fixed: org.apache.activemq:artemis-core-client:2.14.0
// expect: leak
// guilty: org.apache.activemq.artemis.core.message.impl.CoreMessage.inflate
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.ByteArrayInputStream;
import java.util.zip.DeflaterInputStream;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.message.impl.CoreMessage;

/** The body of a compressed message is read. */
public class ArtemisCompressedBodyRead {
  public static void main(String[] args) throws Exception {
    byte[] text = "tick tock ".repeat(50).getBytes();
    byte[] compressed = new DeflaterInputStream(new ByteArrayInputStream(text)).readAllBytes();
    CoreMessage message = new CoreMessage(1, 1024);
    message.getBodyBuffer().writeBytes(compressed);
    message.putBooleanProperty(Message.HDR_LARGE_COMPRESSED, true);
    message.putLongProperty(Message.HDR_LARGE_BODY_SIZE, text.length);
    System.out.println(message.getDataBuffer().readableBytes() + " bytes");
    System.out.println(UnpooledByteBufAllocator.DEFAULT.metric().usedDirectMemory() + " direct");
  }
}
