package dev.revenant.storage.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.recording.TimelineEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes the JSON fields of a step, which JSON Lines and Perfetto's {@code args} share. */
final class StepFields {
  /** In ASCII alone, the output is as safe on a terminal as in a file. */
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .rootValueSeparator("")
          .build();

  private final JsonGenerator json;
  private final StackTexts<SerializableString> stacks = new StackTexts<>(StepFields::array);

  StepFields(JsonGenerator json) {
    this.json = json;
  }

  static JsonGenerator generator(OutputStream out) throws IOException {
    return JSON.createGenerator(out);
  }

  void write(TimelineEvent event) throws IOException {
    Step step = event.step();
    json.writeNumberField("object", event.lifetime().number());
    json.writeStringField("className", event.className());
    json.writeNumberField("bytes", event.bytes());
    json.writeNumberField("step", step.number());
    json.writeStringField("type", step.kind().label());
    json.writeNumberField("change", step.change());
    json.writeNumberField("refCount", step.count());
    json.writeNumberField("calls", step.calls());
    json.writeNumberField("threadId", step.thread().javaId());
    json.writeStringField("thread", step.thread().name());
    writeUnlessEmpty("method", step.method());
    writeUnlessEmpty("view", step.view());
    writeUnlessEmpty("owner", step.owner());
    writeUnlessEmpty("hint", step.hint());
    writeUnlessEmpty("caller", step.stack().callerText());
    json.writeFieldName("stack");
    json.writeRawValue(stacks.of(step.stack()));
    writeUnlessEmpty("access", access(step));
    writeUnlessEmpty("party", step.party());
  }

  /** Empty for an ordinary call. */
  static String access(Step step) {
    return step.access() == AccessKind.CALL ? "" : step.access().label();
  }

  private void writeUnlessEmpty(String name, String value) throws IOException {
    if (!value.isEmpty()) {
      json.writeStringField(name, value);
    }
  }

  private static SerializableString array(CallStack stack) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (JsonGenerator array = generator(text)) {
      String[] frames = stack.frames().stream().map(StackFrame::toString).toArray(String[]::new);
      array.writeArray(frames, 0, frames.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new SerializedString(text.toString(UTF_8));
  }
}
