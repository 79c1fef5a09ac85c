package dev.revenant.storage.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array with an object for each row, one to a line. Only a whole result closes it. */
final class JsonPrinter implements RowPrinter {
  private final List<String> names = new ArrayList<>();
  private final JsonGenerator json;
  private String separator = "\n";

  JsonPrinter(List<String> columns, Writer out) throws IOException {
    for (String column : columns) {
      // A parser would keep only one of two fields with the same name.
      String name = column;
      for (int copy = 2; names.contains(name); copy++) {
        name = column + "_" + copy;
      }
      names.add(name);
    }
    json =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .setRootValueSeparator("")
            .createGenerator(out);
    json.writeRaw('[');
  }

  @Override
  public synchronized void print(List<@Nullable Object> row) throws IOException {
    json.writeRaw(separator);
    separator = ",\n";
    json.writeStartObject();
    for (int i = 0; i < names.size(); i++) {
      json.writeFieldName(names.get(i));
      write(row.get(i));
    }
    json.writeEndObject();
  }

  @Override
  public synchronized void flush() throws IOException {
    json.flush();
  }

  @Override
  public synchronized void end() throws IOException {
    json.writeRaw("\n]\n");
    flush();
  }

  private void write(@Nullable Object value) throws IOException {
    if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
