// source: netty SctpMessageCompletionHandler.decode
// buggy: io.netty:netty-transport-sctp:4.2.14.Final
// fixed: io.netty:netty-transport-sctp:4.2.15.Final
// expect: leak
// guilty: io.netty.handler.codec.sctp.SctpMessageCompletionHandler.decode
import com.sun.nio.sctp.MessageInfo;
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.sctp.SctpMessage;
import io.netty.handler.codec.sctp.SctpMessageCompletionHandler;

/** Reassembles an SCTP message whose first part has no bytes. */
public class NettySctpMessageOpensBlank {
  public static void main(String[] args) {
    EmbeddedChannel peer = new EmbeddedChannel(new SctpMessageCompletionHandler());
    peer.writeInbound(part(peer.alloc().buffer(), false));
    peer.writeInbound(part(peer.alloc().buffer().writeLong(42), true));
    SctpMessage whole = peer.readInbound();
    System.out.println(whole.content().readLong());
    whole.release();
    peer.finishAndReleaseAll();
  }

  static SctpMessage part(ByteBuf bytes, boolean last) {
    return new SctpMessage(MessageInfo.createOutgoing(null, 1).complete(last), bytes);
  }
}
