// source: micronaut-core#4834
// buggy: io.micronaut:micronaut-http-client:2.2.3+org.slf4j:slf4j-nop:1.7.36
// fixed: io.micronaut:micronaut-http-client:2.3.0+org.slf4j:slf4j-nop:1.7.36
// expect: use-after-release
// guilty: io.micronaut.http.client.netty.DefaultHttpClient.dataStream
// io.micronaut.http.client.netty.DefaultHttpClient.buildDataStreamPublisher
import io.micronaut.core.io.buffer.ByteBuffer;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.client.netty.DefaultHttpClient;
import io.reactivex.subscribers.TestSubscriber;
import java.io.*;
import java.net.*;

/** A subscriber asks for the data of a download only after all of it has arrived. */
public class MicronautSlowDownload {
  public static void main(String[] args) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        DefaultHttpClient client =
            new DefaultHttpClient(new URL("http://127.0.0.1:" + server.getLocalPort()))) {
      TestSubscriber<String> subscriber =
          client
              .dataStream(HttpRequest.GET("/"))
              .map(ByteBuffer::toByteArray)
              .map(String::new)
              .test(0);
      try (Socket socket = server.accept()) {
        BufferedReader request = new BufferedReader(new InputStreamReader(socket.getInputStream()));
        while (!request.readLine().isEmpty()) {}
        socket
            .getOutputStream()
            .write("HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\nIn stock".getBytes());
        // The client hangs up once it has the whole body.
        request.transferTo(Writer.nullWriter());
      }
      subscriber.requestMore(Long.MAX_VALUE).await();
      System.out.println(subscriber.values() + " " + subscriber.errors());
    }
  }
}
