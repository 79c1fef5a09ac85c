// source: netty ReferenceCountedOpenSslEngine.addCredential
// buggy:
// io.netty:netty-handler:4.2.15.Final+io.netty:netty-pkitesting:4.2.15.Final+io.netty:netty-tcnative-boringssl-static:2.0.78.Final
// fixed:
// io.netty:netty-handler:4.2.16.Final+io.netty:netty-pkitesting:4.2.16.Final+io.netty:netty-tcnative-boringssl-static:2.0.78.Final
// expect: leak
// guilty: io.netty.handler.ssl.ReferenceCountedOpenSslEngine.addCredential
// io.netty.handler.ssl.ReferenceCountedOpenSslEngine.shutdown
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.OpenSslCredential;
import io.netty.handler.ssl.OpenSslCredentialBuilder;
import io.netty.handler.ssl.ReferenceCountedOpenSslEngine;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.netty.util.ReferenceCountUtil;

/** Gives one TLS engine a credential of its own, then releases both and their context. */
public class NettyCredentialForOneEngine {
  public static void main(String[] args) throws Exception {
    X509Bundle identity =
        new CertificateBuilder()
            .subject("CN=localhost")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    SslContext context =
        SslContextBuilder.forClient().sslProvider(SslProvider.OPENSSL_REFCNT).build();
    OpenSslCredential credential =
        OpenSslCredentialBuilder.forX509(
                identity.getKeyPair().getPrivate(), identity.getCertificate())
            .build();
    ReferenceCountedOpenSslEngine engine =
        (ReferenceCountedOpenSslEngine) context.newEngine(ByteBufAllocator.DEFAULT);
    engine.addCredential(credential);
    credential.release();
    engine.release();
    ReferenceCountUtil.release(context);
    System.out.println("references left: " + credential.refCnt());
  }
}
