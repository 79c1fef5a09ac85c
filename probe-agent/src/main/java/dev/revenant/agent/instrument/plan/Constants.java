package dev.revenant.agent.instrument.plan;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.objectweb.asm.ClassReader;

/** What a class refers to, from its constant pool, which is far cheaper to read than its code. */
public final class Constants {
  private static final int TEXT = 1;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;

  /** A field or a method that the class uses. */
  public record Member(String owner, String name, String descriptor) {}

  private final ClassReader reader;
  private final char[] scratch;

  public Constants(ClassReader reader) {
    this.reader = reader;
    scratch = new char[reader.getMaxStringLength()];
  }

  /** The internal names of the classes. */
  public List<String> classes() {
    List<String> names = new ArrayList<>();
    for (int i = 1; i < reader.getItemCount(); i++) {
      if (is(i, CLASS)) {
        names.add(reader.readUTF8(reader.getItem(i), scratch));
      }
    }
    return names;
  }

  /** Those, and the classes in descriptors. The text is that of {@link #textOf}. */
  public List<String> namedClasses(String text) {
    List<String> names = classes();
    for (int i = 1; i < reader.getItemCount(); i++) {
      int at = reader.getItem(i);
      int end = is(i, TEXT) ? at + 2 + reader.readUnsignedShort(at) : 0;
      if (end > at + 2 && text.charAt(at + 2) == '(') {
        for (int from = text.indexOf('L', at + 2); from >= 0 && from < end; ) {
          int to = text.indexOf(';', from);
          if (to < 0 || to >= end) {
            break;
          }
          names.add(text.substring(from + 1, to));
          from = text.indexOf('L', to);
        }
      }
    }
    return names;
  }

  /** The constant pool with a character for each byte, in which a name is quick to find. */
  public static String textOf(byte[] classFile, ClassReader reader) {
    return new String(classFile, 0, reader.header, StandardCharsets.ISO_8859_1);
  }

  /** The other classes of which it uses a field whose name and descriptor pass the test. */
  public Set<String> fieldOwners(BiPredicate<String, String> wanted) {
    Set<String> owners = new HashSet<>();
    int self = reader.readUnsignedShort(reader.header + 2);
    for (int i = 1; i < reader.getItemCount(); i++) {
      int at = reader.getItem(i);
      if (is(i, FIELD) && reader.readUnsignedShort(at) != self) {
        String owner = reader.readClass(at, scratch);
        if (!owner.startsWith("java/") && wanted.test(nameOf(at), descriptorOf(at))) {
          owners.add(owner);
        }
      }
    }
    return owners;
  }

  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (int i = 1; i < reader.getItemCount(); i++) {
      if (is(i, FIELD) || is(i, METHOD) || is(i, INTERFACE_METHOD)) {
        int at = reader.getItem(i);
        members.add(new Member(reader.readClass(at, scratch), nameOf(at), descriptorOf(at)));
      }
    }
    return members;
  }

  /** Whether it calls a method of that class whose descriptor begins so. */
  public boolean calls(String owner, String descriptorStart) {
    for (int i = 1; i < reader.getItemCount(); i++) {
      int at = reader.getItem(i);
      if (is(i, METHOD)
          && reader.readClass(at, scratch).equals(owner)
          && descriptorOf(at).startsWith(descriptorStart)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any name, descriptor or string ends so. The ending must be ASCII. */
  public boolean hasTextEnding(String ending) {
    for (int i = 1; i < reader.getItemCount(); i++) {
      int at = reader.getItem(i);
      int from = is(i, TEXT) ? reader.readUnsignedShort(at) - ending.length() : -1;
      int same = 0;
      while (from >= 0
          && same < ending.length()
          && reader.readByte(at + 2 + from + same) == ending.charAt(same)) {
        same++;
      }
      if (same == ending.length()) {
        return true;
      }
    }
    return false;
  }

  /** Of the field or method whose reference starts at that offset. */
  private String nameOf(int reference) {
    return reader.readUTF8(nameAndTypeOf(reference), scratch);
  }

  private String descriptorOf(int reference) {
    return reader.readUTF8(nameAndTypeOf(reference) + 2, scratch);
  }

  private int nameAndTypeOf(int reference) {
    return reader.getItem(reader.readUnsignedShort(reference + 2));
  }

  private boolean is(int item, int tag) {
    int at = reader.getItem(item);
    return at > 0 && reader.readByte(at - 1) == tag;
  }
}
