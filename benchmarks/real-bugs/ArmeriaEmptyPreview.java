// source: armeria#2905
// buggy: com.linecorp.armeria:armeria:0.99.8+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:0.99.9+org.slf4j:slf4j-nop:1.7.36
// expect: over-release
// guilty: com.linecorp.armeria.common.logging.LengthLimitingContentPreviewer.onData
import com.linecorp.armeria.client.*;
import com.linecorp.armeria.client.logging.ContentPreviewingClient;
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.common.logging.ContentPreviewerFactory;
import com.linecorp.armeria.server.Server;
import java.net.InetSocketAddress;

/** A client previews text responses, and leaves the preview's length at its default. */
public class ArmeriaEmptyPreview {
  public static void main(String[] args) {
    try (Server server =
            Server.builder()
                .http(new InetSocketAddress("127.0.0.1", 0))
                .service("/", (context, request) -> HttpResponse.of("In stock"))
                .build();
        ClientFactory clients = ClientFactory.builder().build()) {
      server.start().join();
      ContentPreviewerFactory previews =
          ContentPreviewerFactory.builder().text(MediaType.PLAIN_TEXT_UTF_8).build();
      WebClient client =
          WebClient.builder("h1c://127.0.0.1:" + server.activeLocalPort())
              .factory(clients)
              .decorator(ContentPreviewingClient.newDecorator(previews))
              .build();
      System.out.println(client.get("/").aggregate().join().contentUtf8());
    }
  }
}
