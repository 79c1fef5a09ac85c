// source: netty#14509
// buggy: io.netty:netty-codec-mqtt:4.1.115.Final
// fixed: io.netty:netty-codec-mqtt:4.1.116.Final
// expect: use-after-release
// guilty: io.netty.handler.codec.mqtt.MqttPublishMessage.content
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttPublishVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;

/** Publishes an MQTT message, then asks for its reference count to see that it has been freed. */
public class NettyPublishedMessageCounted {
  public static void main(String[] args) throws Exception {
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Channel client =
          new Bootstrap()
              .group(loops)
              .channel(NioSocketChannel.class)
              .handler(MqttEncoder.INSTANCE)
              .connect(listener.getLocalSocketAddress())
              .sync()
              .channel();
      MqttPublishMessage reading =
          new MqttPublishMessage(
              new MqttFixedHeader(MqttMessageType.PUBLISH, false, MqttQoS.AT_MOST_ONCE, false, 0),
              new MqttPublishVariableHeader("cellar/temperature", 0),
              client.alloc().buffer().writeInt(11));
      client.writeAndFlush(reading).sync();
      client.close().sync();
      System.out.println("references left: " + reading.refCnt());
    } finally {
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }
}
