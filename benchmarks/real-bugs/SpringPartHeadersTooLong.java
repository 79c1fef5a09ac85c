// source: spring-framework@952198b2ee
// buggy:
// org.springframework:spring-web:7.0.7+org.springframework:spring-test:7.0.7+io.projectreactor:reactor-core:3.8.5+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:7.0.8+org.springframework:spring-test:7.0.8+io.projectreactor:reactor-core:3.8.5+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.codec.multipart.MultipartParser$HeadersState.onNext
import io.netty.buffer.PooledByteBufAllocator;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.codec.multipart.*;
import org.springframework.mock.http.server.reactive.MockServerHttpRequest;
import reactor.core.publisher.Flux;

/** A form has a file name that takes its part's headers over the limit. */
public class SpringPartHeadersTooLong {
  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    String form =
        "--cut\r\nContent-Disposition: form-data; name=\"menu\"; filename=\""
            + "long".repeat(50)
            + "\"\r\n\r\nTea\r\n--cut--\r\n";
    MockServerHttpRequest request =
        MockServerHttpRequest.post("/")
            .header("Content-Type", "multipart/form-data; boundary=cut")
            .body(Flux.just(form).map(text -> buffers.allocateBuffer(512).write(text.getBytes())));
    DefaultPartHttpMessageReader reader = new DefaultPartHttpMessageReader();
    reader.setMaxHeadersSize(128);
    reader
        .read(ResolvableType.forClass(Part.class), request, Map.of())
        .concatMap(Part::delete)
        .subscribe(null, System.out::println);
  }
}
