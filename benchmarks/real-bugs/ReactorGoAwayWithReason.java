// source: reactor-netty#2835
// buggy: io.projectreactor.netty:reactor-netty-http:1.0.33+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty-http:1.0.34+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: reactor.netty.channel.ChannelOperationsHandler.userEventTriggered
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.HttpResources;
import reactor.netty.http.client.HttpClient;

/** An HTTP/2 server turns a request away with a GOAWAY that gives a reason. */
public class ReactorGoAwayWithReason {
  static final int PREFACE_LENGTH = 24;
  static final int HEADERS = 1;
  static final int SETTINGS = 4;
  static final int GOAWAY = 7;

  public static void main(String[] args) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<String> outcome =
          HttpClient.create()
              .protocol(HttpProtocol.H2C)
              .disableRetry(true)
              .get()
              .uri("http://127.0.0.1:" + server.getLocalPort() + "/stock")
              .response()
              .toFuture()
              .handle((response, failure) -> String.valueOf(failure));
      try (Socket peer = server.accept()) {
        DataInputStream in = new DataInputStream(peer.getInputStream());
        in.skipNBytes(PREFACE_LENGTH);
        send(peer, SETTINGS, new byte[0]);
        while (readFrameType(in) != HEADERS) {}
        byte[] reason = "Closed for the night".getBytes(US_ASCII);
        send(peer, GOAWAY, ByteBuffer.allocate(8 + reason.length).put(8, reason).array());
        System.out.println(outcome.join());
      }
    }
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }

  static int readFrameType(DataInputStream in) throws IOException {
    int lengthAndType = in.readInt();
    in.skipNBytes(5 + (lengthAndType >>> 8));
    return lengthAndType & 0xff;
  }

  static void send(Socket peer, int type, byte[] body) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(9 + body.length);
    peer.getOutputStream().write(frame.putInt(body.length << 8 | type).put(9, body).array());
  }
}
