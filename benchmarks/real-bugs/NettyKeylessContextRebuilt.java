// source: netty@c8ff76ba91
// buggy:
// io.netty:netty-handler:4.1.35.Final+org.bouncycastle:bcpkix-jdk15on:1.69+io.netty:netty-tcnative-boringssl-static:2.0.25.Final
// fixed:
// io.netty:netty-handler:4.1.36.Final+org.bouncycastle:bcpkix-jdk15on:1.69+io.netty:netty-tcnative-boringssl-static:2.0.25.Final
// expect: over-release
// guilty: io.netty.handler.ssl.OpenSslPrivateKey$OpenSslPrivateKeyMaterial.<init>
// io.netty.handler.ssl.OpenSslPrivateKey.toKeyMaterial
import io.netty.handler.ssl.OpenSsl;
import io.netty.handler.ssl.OpenSslX509KeyManagerFactory;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.SelfSignedCertificate;
import io.netty.util.ReferenceCountUtil;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.X509KeyManager;

/** Two TLS contexts are built and released in turn from one keyless key manager factory. */
public class NettyKeylessContextRebuilt {
  public static void main(String[] args) throws Exception {
    OpenSsl.ensureAvailability();
    SelfSignedCertificate identity = new SelfSignedCertificate("localhost");
    identity.delete();
    KeyManagerFactory keys = OpenSslX509KeyManagerFactory.newKeyless(identity.cert());
    for (int generation = 1; generation <= 2; generation++) {
      SslContext context =
          SslContextBuilder.forServer(keys).sslProvider(SslProvider.OPENSSL_REFCNT).build();
      System.out.println("built context " + generation);
      ReferenceCountUtil.release(context);
    }
    X509KeyManager manager = (X509KeyManager) keys.getKeyManagers()[0];
    manager.getPrivateKey("key").destroy();
  }
}
