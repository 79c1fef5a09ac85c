package dev.revenant.agent.profile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a rule finds a value: {@code arg0.owner.size()}, a number, or a quoted text. Of several
 * routes between bars, the first that gives a value counts.
 */
public record Expression(String text, List<Route> routes) {
  public static final Expression THIS = parse("this");

  /** Where a route starts. */
  public enum Root {
    THIS,
    ARGUMENT,
    RESULT,
    LITERAL
  }

  /**
   * A root and the members to follow from it.
   *
   * @param members field names, and names of methods followed by {@code ()}
   */
  public record Route(Root root, int argument, @Nullable Object literal, List<String> members) {}

  public static Expression parse(String text) {
    List<Route> routes = new ArrayList<>();
    int from = 0;
    while (from <= text.length()) {
      int quoteEnd = text.startsWith("\"", from) ? text.indexOf('"', from + 1) : from;
      int bar = text.indexOf('|', Math.max(from, quoteEnd));
      int end = bar < 0 ? text.length() : bar;
      routes.add(route(text.substring(from, end)));
      from = end + 1;
    }
    return new Expression(text, List.copyOf(routes));
  }

  public boolean uses(Root root) {
    for (Route route : routes) {
      if (route.root == root) {
        return true;
      }
    }
    return false;
  }

  public boolean isThis() {
    return text.equals("this");
  }

  /** Whether it is a part of the call or a field of one, so that reading it runs no code. */
  public boolean isField() {
    return routes.size() == 1 && !text.contains("()");
  }

  private static Route route(String text) {
    if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
      return new Route(Root.LITERAL, 0, text.substring(1, text.length() - 1), List.of());
    }
    if (isNumber(text, 9)) {
      return new Route(Root.LITERAL, 0, Integer.valueOf(text), List.of());
    }
    List<String> members = List.of(text.split("\\.", -1));
    for (String member : members) {
      String name = member.endsWith("()") ? member.substring(0, member.length() - 2) : member;
      if (!NameSyntax.isName(name, "") || !Character.isJavaIdentifierStart(name.charAt(0))) {
        throw new IllegalArgumentException(
            "'" + text + "' is not a value such as arg0, result, owner or this.size()");
      }
    }
    String first = members.get(0);
    List<String> rest = members.subList(1, members.size());
    if (first.startsWith("arg") && isNumber(first.substring(3), 3)) {
      return new Route(Root.ARGUMENT, Integer.parseInt(first.substring(3)), null, rest);
    }
    return switch (first) {
      case "this" -> new Route(Root.THIS, 0, null, rest);
      case "result" -> new Route(Root.RESULT, 0, null, rest);
      default -> new Route(Root.THIS, 0, null, members);
    };
  }

  private static boolean isNumber(String text, int mostDigits) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= mostDigits;
  }
}
