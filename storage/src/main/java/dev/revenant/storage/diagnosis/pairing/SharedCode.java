package dev.revenant.storage.diagnosis.pairing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A piece of the program that several sites may have in common, which hints at one owner. */
final class SharedCode {
  /** What sort of piece it is, and how much sharing one says. */
  enum Extent {
    /** One method, reached by one path from the start of a thread. */
    CALL(1.0),
    /** The method or class that answers for the site, whoever else passes through it. */
    OWNER(1.0),
    METHOD(1.0),
    CLASS(1.0),
    LIBRARY_CLASS(0.5),
    /** A top-level class with all that is nested in it. */
    NEST(0.5),
    PACKAGE(0.2);

    final double weight;

    Extent(double weight) {
      this.weight = weight;
    }
  }

  static final double TELLING = 0.4;
  private static final double TWO_OWNERS = 0.7;

  final Extent kind;
  final List<CountingStack> sites = new ArrayList<>();

  private final Set<String> classes = new HashSet<>(2);
  private final Set<String> methods = new HashSet<>(2);

  SharedCode(Extent kind) {
    this.kind = kind;
  }

  void add(CountingStack site, AnsweringLines lines) {
    sites.add(site);
    classes.add(lines.classOf(site));
    methods.add(lines.methodOf(site));
  }

  boolean isTelling() {
    return worth() > TELLING;
  }

  /** Much if it is one owner's or joins two; next to nothing if everybody passes through it. */
  double worth() {
    double amongClasses = Math.min(1, TWO_OWNERS * 4 / Math.pow(classes.size(), 2));
    return kind.weight * amongClasses / Math.pow(methods.size(), 0.25);
  }
}
