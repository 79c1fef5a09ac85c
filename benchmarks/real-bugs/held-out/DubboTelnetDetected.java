// source: dubbo#11714
// buggy: org.apache.dubbo:dubbo:3.1.7
// fixed: org.apache.dubbo:dubbo:3.1.8
// expect: leak
// guilty:
// org.apache.dubbo.qos.pu.TelnetDetector.commandDetect
// org.apache.dubbo.remoting.transport.netty4.NettyBackedChannelBuffer.release
// java: -Ddubbo.network.interface.ignored=.*
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import org.apache.dubbo.qos.pu.TelnetDetector;
import org.apache.dubbo.remoting.transport.netty4.NettyBackedChannelBuffer;
import org.apache.dubbo.rpc.model.FrameworkModel;

/** The first bytes of a connection are tested for being a console command. */
public class DubboTelnetDetected {
  public static void main(String[] args) {
    TelnetDetector detector = new TelnetDetector(FrameworkModel.defaultModel());
    ByteBuf greeting =
        PooledByteBufAllocator.DEFAULT.directBuffer().writeBytes("help\r\n".getBytes());
    try {
      System.out.println(detector.detect(new NettyBackedChannelBuffer(greeting)));
    } finally {
      greeting.release();
    }
  }
}
