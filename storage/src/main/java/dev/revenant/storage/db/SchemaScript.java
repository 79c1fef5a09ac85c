package dev.revenant.storage.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The statements of {@code schema.sql}. */
public final class SchemaScript {
  private SchemaScript() {}

  static String temporary() {
    try (InputStream in = SchemaScript.class.getResourceAsStream("schema.sql")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw StoreException.unreadable(e);
    }
  }

  /** The public part alone, with ordinary tables in place of the computed ones. */
  public static String plain() {
    String script = temporary();
    return script
        .substring(0, script.indexOf("CREATE SCHEMA internal"))
        .replaceAll(" ENGINE \"[^\"]*\"", "");
  }
}
