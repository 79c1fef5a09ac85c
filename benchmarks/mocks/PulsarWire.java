import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import java.io.*;
import java.nio.ByteBuffer;

/** Reads and writes the fields of Pulsar's commands, for a mock broker. */
class PulsarWire {
  static void send(OutputStream out, int type, ByteString command) throws IOException {
    out.write(sized(sized(fields(1, type, type, command))).toByteArray());
  }

  static ByteString sized(ByteString bytes) {
    return ByteString.copyFrom(ByteBuffer.allocate(4).putInt(bytes.size()).flip()).concat(bytes);
  }

  static long number(UnknownFieldSet message, int field) {
    return message.getField(field).getVarintList().get(0);
  }

  /** Encodes a Protobuf message from pairs of a field's number and its value. */
  static ByteString fields(Object... pairs) {
    UnknownFieldSet.Builder message = UnknownFieldSet.newBuilder();
    for (int i = 0; i < pairs.length; i += 2) {
      Field.Builder field = Field.newBuilder();
      if (pairs[i + 1] instanceof Number number) {
        field.addVarint(number.longValue());
      } else if (pairs[i + 1] instanceof String text) {
        field.addLengthDelimited(ByteString.copyFromUtf8(text));
      } else {
        field.addLengthDelimited((ByteString) pairs[i + 1]);
      }
      message.addField((Integer) pairs[i], field.build());
    }
    return message.build().toByteString();
  }
}
