package dev.revenant.agent.wire.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.WireException;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * An agent's first bytes on a connection: the stream header and the token. The collector answers
 * with {@link Control.Kind#ACCEPTED} or {@link Control.Kind#REFUSED}.
 */
public final class Handshake {
  /** Why a collector turns an agent away. */
  public enum Refusal {
    WRONG_TOKEN(1, "the token is wrong"),
    NEWER_FORMAT(2, "the agent is newer than the collector"),
    TOO_MANY_CONNECTIONS(3, "the collector has too many connections"),
    NOT_RECORDING(4, "the collector has stopped recording");

    private final int code;
    private final String reason;

    Refusal(int code, String reason) {
      this.code = code;
      this.reason = reason;
    }

    public int code() {
      return code;
    }

    public static String reasonFor(int code) {
      for (Refusal refusal : values()) {
        if (refusal.code == code) {
          return refusal.reason;
        }
      }
      return "reason " + code;
    }
  }

  private Handshake() {}

  public static byte[] greeting(String token) {
    byte[] bytes = token.getBytes(UTF_8);
    return ByteBuffer.allocate(StreamHeader.LENGTH + Short.BYTES + bytes.length)
        .put(StreamHeader.bytes())
        .putShort((short) bytes.length)
        .put(bytes)
        .array();
  }

  /** Consumes a greeting and returns its token. */
  public static byte[] readToken(InputStream in) throws IOException {
    StreamHeader.read(in);
    DataInputStream data = new DataInputStream(in);
    int length = data.readUnsignedShort();
    if (length > Limits.TOKEN_BYTES) {
      throw WireException.overLimit("the token's length", length, Limits.TOKEN_BYTES);
    }
    byte[] token = new byte[length];
    data.readFully(token);
    return token;
  }
}
