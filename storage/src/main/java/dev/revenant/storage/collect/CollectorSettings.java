package dev.revenant.storage.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.agent.wire.Limits;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/**
 * Where a collector listens and writes. Start from {@link #writingTo}.
 *
 * @param replace whether an existing file may be overwritten
 * @param address port 0 takes any free port
 * @param maxBytes the size past which old histories are trimmed, or 0 for no limit
 */
public record CollectorSettings(
    Path trace, boolean replace, InetSocketAddress address, String token, long maxBytes) {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  public CollectorSettings {
    if (maxBytes != 0 && maxBytes < Limits.SMALLEST_SIZE_LIMIT) {
      throw new IllegalArgumentException("the size limit must be at least 64k");
    }
    if (token.isEmpty() || token.getBytes(UTF_8).length > Limits.TOKEN_BYTES) {
      throw new IllegalArgumentException("a token has 1 to " + Limits.TOKEN_BYTES + " bytes");
    }
  }

  /** A new file with no size limit, a free port on loopback, and a fresh random token. */
  public static CollectorSettings writingTo(Path trace) {
    byte[] token = new byte[16];
    RANDOM.nextBytes(token);
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    return new CollectorSettings(trace, false, loopback, HexFormat.of().formatHex(token), 0);
  }

  public CollectorSettings replacing(boolean allowed) {
    return new CollectorSettings(trace, allowed, address, token, maxBytes);
  }

  public CollectorSettings listeningOn(InetSocketAddress other) {
    return new CollectorSettings(trace, replace, other, token, maxBytes);
  }

  public CollectorSettings withToken(String other) {
    return new CollectorSettings(trace, replace, address, other, maxBytes);
  }

  public CollectorSettings trimmedTo(long bytes) {
    return new CollectorSettings(trace, replace, address, token, bytes);
  }
}
