package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.Hit;
import java.util.List;
import java.util.Optional;

/** What reasons and rules may go by, and the phrases that they share. */
final class Facts {
  final Evidence evidence;
  final Pairing pairing;
  final Blame blame;
  final Ending ending;

  /** Empty where the history is not fit to accuse anybody. */
  final List<Entry> suspects;

  Facts(Evidence evidence, Pairing pairing, List<Entry> suspects) {
    this.evidence = evidence;
    this.pairing = pairing;
    this.blame = pairing.blame();
    this.suspects = suspects;
    this.ending = Ending.of(evidence.history());
  }

  Optional<Entry> first() {
    return suspects.stream().findFirst();
  }

  Optional<Entry> death() {
    return evidence.history().death().map(step -> pairing.ledger().entry(step.number()));
  }

  Owner ownerOf(Entry entry) {
    return Owner.of(entry.site, pairing.ledger().sites(), blame);
  }

  /** The simple name of the object's class. */
  String type() {
    String className = evidence.history().lifetime().className();
    return Names.simple(
        className.isEmpty() ? evidence.firstHit().map(Hit::className).orElse("object") : className);
  }

  /** Like {@code " at Cart.total(Cart.java:14)"}, or nothing where there is no stack. */
  String at(Entry entry) {
    return entry.site.stack.isEmpty() ? "" : " at " + blame.describe(entry.site);
  }

  String at(Hit hit) {
    return hit.stack().isEmpty() ? "" : " at " + Names.callerOf(hit.stack());
  }

  /** Like {@code "was closed at Cart.clear(Cart.java:31)"}. */
  String died() {
    String how = ending == Ending.RETURNED ? "returned to its pool" : ending.past();
    return "was " + how + death().map(this::at).orElse("");
  }

  /** Like {@code "readInt() was called at Cart.total(Cart.java:14)"}. */
  String called(Hit hit) {
    return hit.method() + "() was called" + at(hit);
  }

  /** The library's own name for taking a reference. */
  String retainCall() {
    boolean incRef =
        evidence.history().steps().stream().anyMatch(step -> step.method().endsWith("cRef"));
    return incRef ? "incRef()" : "retain()";
  }
}
