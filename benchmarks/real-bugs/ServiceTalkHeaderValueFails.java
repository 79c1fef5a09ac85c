// source: servicetalk#1610
// buggy: io.servicetalk:servicetalk-http-netty:0.40.1+org.slf4j:slf4j-nop:1.7.36
// fixed: io.servicetalk:servicetalk-http-netty:0.41.11+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: io.servicetalk.http.netty.HttpObjectEncoder.write
import io.servicetalk.client.api.AutoRetryStrategyProvider;
import io.servicetalk.http.api.BlockingHttpClient;
import io.servicetalk.http.netty.HttpClients;
import java.net.*;

/** A request has a header whose value is looked up late, and the look-up fails. */
public class ServiceTalkHeaderValueFails {
  static class Token implements CharSequence {
    @Override
    public int length() {
      return toString().length();
    }

    @Override
    public char charAt(int index) {
      return toString().charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return toString().subSequence(start, end);
    }

    @Override
    public String toString() {
      throw new IllegalStateException("The token has expired");
    }
  }

  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        BlockingHttpClient client =
            HttpClients.forResolvedAddress((InetSocketAddress) server.getLocalSocketAddress())
                .autoRetryStrategy(AutoRetryStrategyProvider.DISABLE_AUTO_RETRIES)
                .buildBlocking()) {
      try {
        client.request(client.get("/stock").addHeader("token", new Token()));
      } catch (Exception e) {
        System.out.println(e);
      }
    }
  }
}
