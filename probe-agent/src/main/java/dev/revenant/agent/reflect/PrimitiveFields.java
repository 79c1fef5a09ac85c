package dev.revenant.agent.reflect;

import dev.revenant.agent.wire.Note;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an object's primitive fields. Arrays and other references are never followed. */
public final class PrimitiveFields {
  /** A count's field may hold flags too, so that 1 means dead. The history has the true count. */
  private static final List<String> ENCODED_COUNTS = List.of("refCnt", "refCount");

  private PrimitiveFields() {}

  public static List<Note.Field> of(@Nullable Object object, Members members) {
    List<Note.Field> fields = new ArrayList<>();
    if (object == null) {
      return fields;
    }
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      try {
        for (Field field : type.getDeclaredFields()) {
          if (field.getType().isPrimitive()
              && !Modifier.isStatic(field.getModifiers())
              && !ENCODED_COUNTS.contains(field.getName())) {
            String value = String.valueOf(members.accessible(field).get(object));
            fields.add(new Note.Field(field.getName(), value));
          }
        }
      } catch (IllegalAccessException | LinkageError e) {
        fields.add(new Note.Field(type.getName(), "unreadable"));
      }
    }
    return fields;
  }
}
