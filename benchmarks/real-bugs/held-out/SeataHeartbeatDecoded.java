// source: seata#1333
// buggy: io.seata:seata-core:0.7.1+io.netty:netty-all:4.1.138.Final+org.slf4j:slf4j-nop:1.7.36
// fixed: io.seata:seata-core:0.8.0+io.netty:netty-all:4.1.138.Final+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.seata.core.rpc.netty.v1.ProtocolV1Decoder.decode
import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import io.seata.core.protocol.*;
import io.seata.core.rpc.netty.v1.*;

/** A heartbeat is encoded by one peer and decoded by the other. */
public class SeataHeartbeatDecoded {
  public static void main(String[] args) {
    EmbeddedChannel client = new EmbeddedChannel(new ProtocolV1Encoder());
    EmbeddedChannel coordinator = new EmbeddedChannel(new ProtocolV1Decoder());
    RpcMessage heartbeat = new RpcMessage();
    heartbeat.setMessageType(ProtocolConstants.MSGTYPE_HEARTBEAT_REQUEST);
    heartbeat.setBody(HeartbeatMessage.PING);
    client.writeOutbound(heartbeat);
    coordinator.writeInbound(client.<ByteBuf>readOutbound());
    System.out.println(coordinator.<RpcMessage>readInbound().getBody());
    client.finishAndReleaseAll();
    coordinator.finishAndReleaseAll();
  }
}
