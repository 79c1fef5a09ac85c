// source: reactor-netty#3740
// buggy: io.projectreactor.netty:reactor-netty-http:1.2.5+org.slf4j:slf4j-nop:1.7.36
// fixed: io.projectreactor.netty:reactor-netty-http:1.2.6+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty:
// reactor.netty.http.server.HttpServerFormDecoderProvider$ReactorNettyHttpPostMultipartRequestDecoder.destroy
import java.net.Socket;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpResources;
import reactor.netty.http.server.HttpServer;

/** A client uploads a file that is larger than the server's limit. */
public class ReactorUploadOverLimit {
  public static void main(String[] args) throws Exception {
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .httpFormDecoder(form -> form.maxSize(1_000))
            .handle((request, response) -> request.receiveForm().then())
            .bindNow();
    String form =
        "--cut\r\nContent-Disposition: form-data; name=\"scan\"; filename=\"scan.png\"\r\n\r\n"
            + "x".repeat(1_500)
            + "\r\n--cut--\r\n";
    String head =
        "POST / HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n"
            + "Content-Type: multipart/form-data; boundary=cut\r\nContent-Length: ";
    try (Socket client = new Socket("127.0.0.1", server.port())) {
      client.getOutputStream().write((head + form.length() + "\r\n\r\n" + form).getBytes());
      System.out.println(new String(client.getInputStream().readNBytes(12)));
    }
    server.disposeNow();
    HttpResources.disposeLoopsAndConnectionsLater().block();
  }
}
