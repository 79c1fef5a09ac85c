// source: QPIDJMS-301
// buggy: org.apache.qpid:qpid-jms-client:0.23.0+org.slf4j:slf4j-nop:1.7.36
// fixed: org.apache.qpid:qpid-jms-client:0.24.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.apache.qpid.jms.transports.netty.NettyTcpTransport.send
// org.apache.qpid.jms.transports.netty.NettyTcpTransport.checkConnected
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.net.*;
import java.util.concurrent.CountDownLatch;
import org.apache.qpid.jms.transports.*;
import org.apache.qpid.jms.transports.netty.NettyTcpTransport;

/** A broker hangs up between the preparing of a frame and its sending. */
public class QpidSendAfterBrokerLeft {
  public static void main(String[] args) throws Exception {
    CountDownLatch gone = new CountDownLatch(1);
    TransportListener listener =
        new TransportListener() {
          @Override
          public void onData(ByteBuf incoming) {}

          @Override
          public void onTransportClosed() {
            gone.countDown();
          }

          @Override
          public void onTransportError(Throwable cause) {
            gone.countDown();
          }
        };
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      URI address = URI.create("tcp://127.0.0.1:" + broker.getLocalPort());
      Transport transport = new NettyTcpTransport(listener, address, new TransportOptions());
      transport.connect(null);
      ByteBuf header = transport.allocateSendBuffer(8).writeBytes("AMQP\0\1\0\0".getBytes());
      broker.accept().close();
      gone.await();
      try {
        // The transport takes the buffer over.
        transport.send(header);
      } catch (IOException refused) {
        System.out.println(refused.getMessage());
      } finally {
        transport.close();
      }
    }
  }
}
