// source: netty#7832
// buggy: io.netty:netty-transport-sctp:4.1.22.Final
// fixed: io.netty:netty-transport-sctp:4.1.23.Final
// expect: leak
// guilty: io.netty.handler.codec.sctp.SctpMessageCompletionHandler.handlerRemoved
import com.sun.nio.sctp.MessageInfo;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.sctp.SctpMessage;
import io.netty.handler.codec.sctp.SctpMessageCompletionHandler;

/**
 * The handler that joins fragments still holds an unfinished message after its channel has closed.
 */
public class NettySctpFragmentLeak {
  public static void main(String[] args) {
    EmbeddedChannel association = new EmbeddedChannel(new SctpMessageCompletionHandler());
    MessageInfo unfinished = MessageInfo.createOutgoing(null, 3).complete(false);
    association.writeInbound(
        new SctpMessage(unfinished, ByteBufUtil.writeAscii(association.alloc(), "the first half")));
    association.finishAndReleaseAll();
  }
}
