// source: spring-security@32ac31c101
// buggy:
// org.springframework.security:spring-security-rsocket:5.4.6+io.rsocket:rsocket-core:1.1.0+org.springframework:spring-messaging:5.3.7+org.slf4j:slf4j-nop:1.7.36
// fixed:
// org.springframework.security:spring-security-rsocket:5.5.0+io.rsocket:rsocket-core:1.1.0+org.springframework:spring-messaging:5.3.7+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty:
// org.springframework.security.rsocket.authentication.AuthenticationPayloadExchangeConverter.authentication
import io.netty.buffer.*;
import io.rsocket.Payload;
import io.rsocket.metadata.*;
import io.rsocket.util.ByteBufPayload;
import org.springframework.security.rsocket.api.*;
import org.springframework.security.rsocket.authentication.AuthenticationPayloadExchangeConverter;
import org.springframework.security.rsocket.core.DefaultPayloadExchange;
import org.springframework.util.MimeType;

/** A server reads the name and the password from the metadata of a request. */
public class SecurityPasswordRead {
  public static void main(String[] args) {
    ByteBufAllocator buffers = PooledByteBufAllocator.DEFAULT;
    CompositeByteBuf metadata = buffers.compositeBuffer();
    CompositeMetadataCodec.encodeAndAddMetadata(
        metadata,
        buffers,
        WellKnownMimeType.MESSAGE_RSOCKET_AUTHENTICATION,
        AuthMetadataCodec.encodeSimpleMetadata(
            buffers, "ann".toCharArray(), "teapot".toCharArray()));
    Payload request = ByteBufPayload.create(Unpooled.EMPTY_BUFFER, metadata);
    PayloadExchange exchange =
        new DefaultPayloadExchange(
            PayloadExchangeType.REQUEST_RESPONSE,
            request,
            MimeType.valueOf(WellKnownMimeType.MESSAGE_RSOCKET_COMPOSITE_METADATA.getString()),
            MimeType.valueOf("text/plain"));
    System.out.println(
        new AuthenticationPayloadExchangeConverter().convert(exchange).block().getName());
    request.release();
  }
}
