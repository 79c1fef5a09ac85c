package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.stack.Names;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** A method or a class, with the sites that work for it. */
public record Owner(String name, List<CountingStack> sites) {
  /** The site's method if that tells the whole story, and otherwise its class. */
  public static Owner of(CountingStack site, Collection<CountingStack> all, AnsweringLines lines) {
    Owner method = sharing(site, all, lines::methodOf, lines);
    Owner type = sharing(site, all, lines::classOf, lines);
    boolean selfContained = method.taken() > 0 && method.given() > 0;
    boolean repeats = type.taken() == 0 && method.given() == type.given();
    return selfContained || repeats || type.given() < 2 ? method : type;
  }

  public long taken() {
    return sites.stream().filter(site -> site.takes).mapToLong(site -> site.references).sum();
  }

  public long given() {
    return releases().mapToLong(entry -> Math.max(1, -(long) entry.step.change())).sum();
  }

  public Stream<CountedStep> releases() {
    return sites.stream()
        .filter(site -> !site.takes)
        .flatMap(site -> site.entries.stream())
        .filter(entry -> !entry.isUse);
  }

  /** Like {@code Cart.add takes 1 reference and releases 2}. */
  public String tally() {
    return taken() == 0
        ? name
            + " never retains the object and "
            + (releases().count() == given()
                ? "releases it " + Names.times(given())
                : "gives back " + Names.counted(given(), "reference"))
        : String.format(
            Locale.ROOT,
            "%s takes %s and releases %,d",
            name,
            Names.counted(taken(), "reference"),
            given());
  }

  private static Owner sharing(
      CountingStack site,
      Collection<CountingStack> all,
      Function<CountingStack, String> naming,
      AnsweringLines lines) {
    String name = naming.apply(site);
    return new Owner(
        Names.simple(lines.classOf(site)) + name.substring(lines.classOf(site).length()),
        all.stream().filter(other -> naming.apply(other).equals(name)).toList());
  }
}
