// source: netty PemReader.readCertificates
// buggy: io.netty:netty-handler:4.2.12.Final
// fixed: io.netty:netty-handler:4.2.13.Final
// expect: leak
// guilty: io.netty.handler.ssl.PemReader.readCertificates
import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;

/** Offers a trust bundle whose second entry has lost some characters. */
public class NettyTrustBundleDamaged {
  public static void main(String[] args) {
    String bundle = entry("MIIBszCCAVmgAwIB") + entry("MIIBszCCA");
    try {
      SslContextBuilder.forClient()
          .trustManager(new ByteArrayInputStream(bundle.getBytes(StandardCharsets.US_ASCII)));
    } catch (IllegalArgumentException refused) {
      System.out.println(refused.getCause());
    }
  }

  static String entry(String body) {
    return "-----BEGIN CERTIFICATE-----\n" + body + "\n-----END CERTIFICATE-----\n";
  }
}
