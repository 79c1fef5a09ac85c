package samples.libraries;

import java.io.File;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A throwaway key for servers on loopback, made anew by each program. */
final class Tls {
  private static final String PASSWORD = "throwaway";

  private Tls() {}

  static KeyManagerFactory keys() throws Exception {
    String arguments =
        "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -dname CN=localhost -keystore keys.p12 -storepass ";
    List<String> command = new ArrayList<>(List.of((arguments + PASSWORD).split(" ", -1)));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    new ProcessBuilder(command).start().waitFor();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    char[] password = PASSWORD.toCharArray();
    keys.init(KeyStore.getInstance(new File("keys.p12"), password), password);
    return keys;
  }

  static SSLContext context() throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys().getKeyManagers(), null, null);
    return context;
  }
}
