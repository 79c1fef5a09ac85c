// source: netty#8457
// buggy: io.netty:netty-handler:4.1.31.Final
// fixed: io.netty:netty-handler:4.1.32.Final
// expect: over-release
// guilty: io.netty.handler.ssl.SslContext.getCertificatesFromBuffers
import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;

/** A certificate that cannot be parsed is released by its stream and again by the clean-up. */
public class NettyBadCertificateReleasedTwice {
  public static void main(String[] args) {
    String truncated = "-----BEGIN CERTIFICATE-----\nMIIBszCCAVmgAwIB\n-----END CERTIFICATE-----\n";
    try {
      SslContextBuilder.forClient()
          .trustManager(new ByteArrayInputStream(truncated.getBytes(StandardCharsets.US_ASCII)));
    } catch (IllegalArgumentException refused) {
      System.out.println(refused.getCause());
    }
  }
}
