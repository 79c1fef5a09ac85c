// source: spring-framework@611019b73c
// buggy:
// org.springframework:spring-web:5.1.1.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+org.glassfish.jaxb:jaxb-runtime:2.3.9+io.netty:netty-buffer:4.1.138.Final
// fixed:
// org.springframework:spring-web:5.1.2.RELEASE+io.projectreactor:reactor-core:3.2.2.RELEASE+org.glassfish.jaxb:jaxb-runtime:2.3.9+io.netty:netty-buffer:4.1.138.Final
// expect: leak
// guilty: org.springframework.http.codec.xml.Jaxb2XmlEncoder.encode
import io.netty.buffer.PooledByteBufAllocator;
import java.util.Map;
import javax.xml.bind.annotation.XmlRootElement;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.*;
import org.springframework.http.codec.xml.Jaxb2XmlEncoder;
import reactor.core.publisher.Mono;

/** An object that refers to itself is encoded as XML. */
public class SpringUnwritableXml {
  @XmlRootElement
  public static class Order {
    public Order parent = this;
  }

  public static void main(String[] args) {
    DataBufferFactory buffers = new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT);
    new Jaxb2XmlEncoder()
        .encode(
            Mono.just(new Order()), buffers, ResolvableType.forClass(Order.class), null, Map.of())
        .subscribe(DataBufferUtils::release, System.out::println);
  }
}
