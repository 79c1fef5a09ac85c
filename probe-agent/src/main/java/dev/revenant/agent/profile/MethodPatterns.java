package dev.revenant.agent.profile;

import dev.revenant.agent.wire.Glob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The methods that a rule names, such as {@code release(int) get* !getName}. */
public final class MethodPatterns {
  public static final String CONSTRUCTOR = "<init>";

  private record Pattern(String name, @Nullable List<String> parameters) {
    boolean takes(String descriptor) {
      if (parameters == null) {
        return true;
      }
      Type[] actual = Type.getArgumentTypes(descriptor);
      for (int i = 0; i < parameters.size(); i++) {
        String wanted = parameters.get(i);
        if (wanted.equals("..")) {
          return true;
        }
        if (i == actual.length || !isType(wanted, actual[i].getClassName())) {
          return false;
        }
      }
      return actual.length == parameters.size();
    }

    private static boolean isType(String wanted, String actual) {
      String dotted = actual.replace('$', '.');
      return Glob.matches(wanted, actual)
          || Glob.matches(wanted, dotted)
          || Glob.matches("*." + wanted, dotted);
    }
  }

  private final String text;
  private int size;
  private final Map<String, List<Pattern>> byName = new HashMap<>();
  private final List<Pattern> globs = new ArrayList<>();
  private final List<Pattern> exceptions = new ArrayList<>();

  MethodPatterns(List<String> words) {
    text = String.join(" ", words);
    for (String word : words) {
      boolean except = word.startsWith("!");
      for (String choice : NameSyntax.expand(except ? word.substring(1) : word)) {
        add(parse(choice), except);
        size++;
      }
    }
    if (byName.isEmpty() && globs.isEmpty()) {
      throw new IllegalArgumentException("the rule names no method");
    }
  }

  /** A glob leaves out constructors and private, static and compiler-made methods. */
  public boolean matches(int access, String name, String descriptor) {
    if ((access & Opcodes.ACC_BRIDGE) != 0) {
      return false;
    }
    int hidden = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    boolean visible = (access & hidden) == 0 && !name.startsWith("<");
    return (any(byName.getOrDefault(name, List.of()), name, descriptor)
            || (visible && any(globs, name, descriptor)))
        && !any(exceptions, name, descriptor);
  }

  /** The number of patterns, with the braces written out. */
  int size() {
    return size;
  }

  /** Whether the name is spelled out, with whatever parameters. */
  public boolean names(String name) {
    return byName.containsKey(name);
  }

  private void add(Pattern pattern, boolean except) {
    if (except) {
      exceptions.add(pattern);
    } else if (pattern.name.contains("*")) {
      globs.add(pattern);
    } else {
      byName.computeIfAbsent(pattern.name, name -> new ArrayList<>()).add(pattern);
    }
  }

  private static boolean any(List<Pattern> patterns, String name, String descriptor) {
    for (int i = 0; i < patterns.size(); i++) {
      Pattern pattern = patterns.get(i);
      if (Glob.matches(pattern.name, name) && pattern.takes(descriptor)) {
        return true;
      }
    }
    return false;
  }

  private static Pattern parse(String word) {
    int open = word.indexOf('(');
    String name = open < 0 ? word : word.substring(0, open);
    boolean named = name.equals(CONSTRUCTOR) || NameSyntax.isName(name, "*");
    if (!named || (open >= 0 && !word.endsWith(")"))) {
      throw new IllegalArgumentException(
          "'" + word + "' is not a method such as close, release(int), get* or <init>");
    }
    if (open < 0) {
      return new Pattern(name, null);
    }
    List<String> parameters = new ArrayList<>();
    String list = word.substring(open + 1, word.length() - 1);
    for (String parameter : list.isBlank() ? new String[0] : list.split(",", -1)) {
      if (!NameSyntax.isName(parameter.strip(), ".*[]")) {
        throw new IllegalArgumentException("'" + word + "' has a parameter that is not a type");
      }
      parameters.add(parameter.strip());
    }
    return new Pattern(name, parameters);
  }

  @Override
  public String toString() {
    return text;
  }
}
