package dev.revenant.storage.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/** Writes the values that recur in the JSON report. */
final class JsonOut {
  /** Writes one thing. */
  interface FieldWriter<T> {
    void write(T value) throws IOException;
  }

  final JsonGenerator json;

  JsonOut(JsonGenerator json) {
    this.json = json;
  }

  /** An array with an object for each value, whose fields the part writes. */
  <T> void objects(String name, Collection<T> values, FieldWriter<T> fields) throws IOException {
    json.writeArrayFieldStart(name);
    for (T value : values) {
      json.writeStartObject();
      fields.write(value);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void texts(String name, List<?> values) throws IOException {
    json.writeArrayFieldStart(name);
    for (Object value : values) {
      json.writeString(value.toString());
    }
    json.writeEndArray();
  }

  void text(String name, String value) throws IOException {
    json.writeStringField(name, value);
  }

  /** Leaves the field out if the text is empty. */
  void optional(String name, String value) throws IOException {
    if (!value.isEmpty()) {
      text(name, value);
    }
  }

  void number(String name, long value) throws IOException {
    json.writeNumberField(name, value);
  }

  void flag(String name, boolean value) throws IOException {
    json.writeBooleanField(name, value);
  }
}
