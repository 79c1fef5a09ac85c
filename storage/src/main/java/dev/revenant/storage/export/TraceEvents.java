package dev.revenant.storage.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;

/** Writes the framing and the common fields of Chrome's trace event JSON. */
final class TraceEvents {
  /** Writes an event's further fields. */
  interface Fields {
    void write() throws IOException;
  }

  /** Perfetto replaces a thread id of 0, and takes only 32 bits. */
  private static final long UNKNOWN_THREAD = Integer.MAX_VALUE;

  private final JsonGenerator json;

  TraceEvents(JsonGenerator json) {
    this.json = json;
  }

  void begin() throws IOException {
    json.writeStartObject();
    json.writeStringField("displayTimeUnit", "ns");
    json.writeArrayFieldStart("traceEvents");
  }

  void write(String phase, String name, int process, long thread, long nanos, Fields more)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("ph", phase);
    json.writeStringField("name", name);
    json.writeNumberField("pid", process);
    json.writeNumberField("tid", thread > 0 && thread < UNKNOWN_THREAD ? thread : UNKNOWN_THREAD);
    json.writeFieldName("ts");
    json.writeNumber(BigDecimal.valueOf(nanos, 3).toPlainString());
    more.write();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  void args(Fields fields) throws IOException {
    json.writeObjectFieldStart("args");
    fields.write();
    json.writeEndObject();
  }

  /** Names a process or a thread. */
  void name(String what, int process, long thread, String name) throws IOException {
    write("M", what, process, thread, 0, () -> args(() -> json.writeStringField("name", name)));
  }

  void counter(String name, String unit, int process, long nanos, long value) throws IOException {
    write("C", name, process, 1, nanos, () -> args(() -> json.writeNumberField(unit, value)));
  }

  void end() throws IOException {
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }
}
