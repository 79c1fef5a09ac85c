// source: zuul@c8ecf977
// buggy: com.netflix.zuul:zuul-core:2.3.0
// fixed: com.netflix.zuul:zuul-core:2.6.9
// expect: leak
// guilty: com.netflix.zuul.netty.server.push.PushMessageSender.channelRead0
import com.netflix.zuul.netty.server.push.*;
import io.netty.buffer.*;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.*;

/** A backend pushes messages to one client until it is told to slow down. */
public class ZuulPushOverRate {
  record Customer(String getClientIdentity, boolean isSuccess, int statusCode)
      implements PushUserAuth {}

  public static void main(String[] args) throws Exception {
    EmbeddedChannel client = new EmbeddedChannel(new ChannelInboundHandlerAdapter());
    // The constructor is meant for an injector.
    var constructor = PushConnectionRegistry.class.getDeclaredConstructor();
    constructor.setAccessible(true);
    PushConnectionRegistry registry = constructor.newInstance();
    registry.put(
        "ann", new PushConnection(PushProtocol.WEBSOCKET, client.pipeline().firstContext()));
    EmbeddedChannel backend =
        new EmbeddedChannel(
            new PushMessageSender(registry) {
              @Override
              protected PushUserAuth getPushUserAuth(FullHttpRequest request) {
                return new Customer("ann", true, 200);
              }
            });
    HttpResponseStatus status;
    do {
      ByteBuf news = ByteBufUtil.writeAscii(PooledByteBufAllocator.DEFAULT, "Tea is ready");
      backend.writeInbound(
          new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/push", news));
      FullHttpResponse response = backend.readOutbound();
      status = response.status();
      response.release();
    } while (status.equals(HttpResponseStatus.OK));
    System.out.println(status);
    backend.finishAndReleaseAll();
    client.finishAndReleaseAll();
  }
}
