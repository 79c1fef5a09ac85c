package dev.revenant.storage.diagnosis;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** A method or a class, with the sites that work for it. */
record Owner(String name, List<Site> sites) {
  /** The site's method if that tells the whole story, and otherwise its class. */
  static Owner of(Site site, Collection<Site> all, Blame blame) {
    Owner method = sharing(site, all, blame::methodOf, blame);
    Owner type = sharing(site, all, blame::classOf, blame);
    boolean selfContained = method.taken() > 0 && method.given() > 0;
    boolean repeats = type.taken() == 0 && method.given() == type.given();
    return selfContained || repeats || type.given() < 2 ? method : type;
  }

  long taken() {
    return sites.stream().filter(site -> site.takes).mapToLong(site -> site.references).sum();
  }

  long given() {
    return releases().mapToLong(entry -> Math.max(1, -(long) entry.step.change())).sum();
  }

  Stream<Entry> releases() {
    return sites.stream()
        .filter(site -> !site.takes)
        .flatMap(site -> site.entries.stream())
        .filter(entry -> !entry.isUse);
  }

  /** Like {@code Cart.add takes 1 reference and releases 2}. */
  String tally() {
    return taken() == 0
        ? name + " never retains the object and releases it " + Names.times(given())
        : String.format(
            Locale.ROOT,
            "%s takes %s and releases %,d",
            name,
            Names.counted(taken(), "reference"),
            given());
  }

  private static Owner sharing(
      Site site, Collection<Site> all, Function<Site, String> naming, Blame blame) {
    String name = naming.apply(site);
    return new Owner(
        Names.simple(blame.classOf(site)) + name.substring(blame.classOf(site).length()),
        all.stream().filter(other -> naming.apply(other).equals(name)).toList());
  }
}
