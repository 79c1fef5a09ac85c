// source: dubbo#14577
// buggy: org.apache.dubbo:dubbo:3.3.0-beta.5
// fixed: org.apache.dubbo:dubbo:3.3.0
// expect: over-release
// guilty:
// org.apache.dubbo.qos.server.handler.CtrlCHandler.<init>
// org.apache.dubbo.qos.server.handler.CtrlCHandler.channelRead0
// java: -Ddubbo.network.interface.ignored=.*
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.*;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.*;
import java.util.concurrent.TimeUnit;
import org.apache.dubbo.qos.api.QosConfiguration;
import org.apache.dubbo.qos.server.handler.QosProcessHandler;
import org.apache.dubbo.rpc.model.FrameworkModel;

/** An operator opens the telnet console and types a command to leave it. */
public class DubboConsoleLine {
  public static void main(String[] args) throws Exception {
    QosConfiguration settings = QosConfiguration.builder().build();
    FrameworkModel framework = FrameworkModel.defaultModel();
    EventLoopGroup loops = new NioEventLoopGroup(1);
    try {
      Channel console =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(
                  new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel connection) {
                      connection.pipeline().addLast(new QosProcessHandler(framework, settings));
                    }
                  })
              .bind("127.0.0.1", 0)
              .sync()
              .channel();
      try (Socket operator = new Socket()) {
        operator.connect(console.localAddress());
        operator.getOutputStream().write("quit\r\n".getBytes());
        System.out.println(new String(operator.getInputStream().readAllBytes()));
      }
    } finally {
      loops.shutdownGracefully(0, 10, TimeUnit.SECONDS).sync();
    }
  }
}
