package dev.revenant.agent.wire.stream;

import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.WireException;
import java.nio.ByteBuffer;

/** A message from the collector to an agent. These are never in a trace file. */
public record Control(Kind kind, int value) {
  public static final int LENGTH = 5;

  /** The message's meaning, and that of its value. */
  public enum Kind {
    /** The value is the process number that the agent puts on its frames. */
    ACCEPTED(1),
    /** The value is a {@link Handshake.Refusal} code. */
    REFUSED(2),
    /** One more frame that asked for it is in the trace file. */
    SAVED(3),
    /** The value is the id of the hit whose thread may go on. */
    RESUME(4),
    /** The agent takes its guards out, sends {@link Note.Ended} and closes. */
    STOP(5);

    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  public byte[] bytes() {
    return ByteBuffer.allocate(LENGTH).put((byte) kind.code).putInt(value).array();
  }

  public static Control of(byte[] bytes) throws WireException {
    for (Kind kind : Kind.values()) {
      if (kind.code == bytes[0]) {
        return new Control(kind, ByteBuffer.wrap(bytes).getInt(1));
      }
    }
    throw WireException.damaged("the other side is not a Revenant collector");
  }
}
