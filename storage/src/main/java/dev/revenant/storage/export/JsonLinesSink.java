package dev.revenant.storage.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.io.IOException;
import java.io.OutputStream;

/** One JSON object to a line. */
final class JsonLinesSink implements EventSink {
  private final JsonGenerator json;
  private final StepFields fields;

  JsonLinesSink(OutputStream out) throws IOException {
    json = StepFields.generator(out);
    fields = new StepFields(json);
  }

  @Override
  public void write(TimelineEvent event) throws IOException {
    json.writeStartObject();
    json.writeNumberField("timeNanos", event.step().time());
    json.writeNumberField("process", event.lifetime().process());
    fields.write(event);
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void end() throws IOException {
    json.flush();
  }
}
