package dev.revenant.agent.wire;

/** Patterns in which {@code *} stands for any text and {@code ?} for one character. */
public final class Glob {
  private Glob() {}

  /** Needs no more steps than the product of the two lengths, whatever the pattern. */
  public static boolean matches(String pattern, String text) {
    int at = 0;
    int afterStar = -1;
    int starEnd = 0;
    for (int next = 0; next < text.length(); ) {
      boolean more = at < pattern.length();
      if (more && pattern.charAt(at) == '*') {
        afterStar = ++at;
        starEnd = next;
      } else if (more && (pattern.charAt(at) == '?' || pattern.charAt(at) == text.charAt(next))) {
        at++;
        next++;
      } else if (afterStar >= 0) {
        at = afterStar;
        next = ++starEnd;
      } else {
        return false;
      }
    }
    while (at < pattern.length() && pattern.charAt(at) == '*') {
      at++;
    }
    return at == pattern.length();
  }
}
