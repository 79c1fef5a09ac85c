package dev.revenant.storage.diagnosis;

import java.util.ArrayList;
import java.util.List;

/** A piece of the program that several sites may have in common, which hints at one owner. */
final class Place {
  /** What sort of piece it is, and how much sharing one says. */
  enum Kind {
    /** One method, reached by one path from the start of a thread. */
    CALL(1.0),
    METHOD(1.0),
    CLASS(1.0),
    LIBRARY_CLASS(0.5),
    /** A top-level class with all that is nested in it. */
    NEST(0.5),
    PACKAGE(0.2);

    final double weight;

    Kind(double weight) {
      this.weight = weight;
    }
  }

  final Kind kind;
  final List<Site> sites = new ArrayList<>();

  Place(Kind kind) {
    this.kind = kind;
  }
}
