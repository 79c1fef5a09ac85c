package dev.revenant.app.session;

import dev.revenant.agent.options.AgentOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What to record, and where.
 *
 * @param trace the file to write, or null for a temporary one that goes with the session
 * @param overwrite whether that file may exist already
 * @param maxBytes the trace's size past which old histories are trimmed, or 0 for no limit
 */
public record SessionSettings(
    AgentOptions options, @Nullable Path trace, boolean overwrite, long maxBytes) {
  /** For a recording that is kept only if {@link Session#saveAs} is called. */
  public static SessionSettings temporary(AgentOptions options, long maxBytes) {
    return new SessionSettings(options, null, false, maxBytes);
  }
}
