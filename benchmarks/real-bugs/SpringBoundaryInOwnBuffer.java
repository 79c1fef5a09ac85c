// source: spring-framework#33094
// buggy:
// org.springframework:spring-web:6.1.11+io.projectreactor:reactor-core:3.6.8+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:6.1.12+io.projectreactor:reactor-core:3.6.8+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.codec.multipart.MultipartParser$BodyState.onNext
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.PooledByteBufAllocator;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.*;
import org.springframework.http.codec.multipart.*;
import reactor.core.publisher.Flux;

/** A form arrives in pieces, one of which starts exactly at a part's closing boundary. */
public class SpringBoundaryInOwnBuffer implements ReactiveHttpInputMessage {
  public static void main(String[] args) {
    new DefaultPartHttpMessageReader()
        .read(ResolvableType.forClass(Part.class), new SpringBoundaryInOwnBuffer(), Map.of())
        .doOnNext(part -> System.out.println(((FormFieldPart) part).value()))
        .blockLast();
  }

  @Override
  public HttpHeaders getHeaders() {
    HttpHeaders headers = new HttpHeaders();
    headers.set("Content-Type", "multipart/form-data; boundary=cut");
    return headers;
  }

  @Override
  public Flux<DataBuffer> getBody() {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    return Flux.just(
            "--cut\r\nContent-Disposition: form-data; name=\"city\"\r\n\r\n",
            "Lisbon",
            "\r\n--cut--\r\n")
        .map(piece -> buffers.allocateBuffer(128).write(piece.getBytes(US_ASCII)));
  }
}
