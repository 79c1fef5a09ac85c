package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import dev.revenant.storage.model.StepKind;
import java.util.Locale;
import java.util.Optional;

/** Says in one sentence why an entry is a suspect. */
final class Reasons {
  private Reasons() {}

  static Suspect suspect(Entry entry, Facts facts) {
    StackFrame frame = facts.blame.lineOf(entry.site).frame().orElseThrow();
    Optional<String> lastHandler = NettyFrames.lastHandler(facts.evidence.history());
    if (entry.index == 0 && entry.takes() && !frame.isApplication() && lastHandler.isPresent()) {
      String reason = "The message's way through the pipeline ends in this handler, unreleased.";
      return new Suspect(entry.step, frame, lastHandler.get(), reason);
    }
    String owner = frame.isApplication() ? "" : entry.site.owner;
    return new Suspect(entry.step, frame, owner, of(entry, facts));
  }

  private static String of(Entry entry, Facts facts) {
    if (entry.setAside) {
      return "You marked this step as unpaired.";
    }
    if (entry.isWrite() && facts.suspects.indexOf(entry) == 0) {
      return "A write consumes a reference, and the writer took none for it.";
    }
    if (entry.open == 0) {
      return ofRival(entry, facts);
    }
    if (entry.takes()) {
      return ofHolder(entry, facts);
    }
    if (entry.isUse && facts.death().filter(Entry::isLibrarysEnd).isPresent()) {
      return "It comes after the library ended the object.";
    }
    if (entry.isUse) {
      return facts.ending == Ending.RELEASED
          ? "It relies on a reference that it does not hold: every one was already given back."
          : "It comes after the object was " + facts.ending.past() + ".";
    }
    return ofRelease(entry, facts);
  }

  private static String ofRival(Entry entry, Facts facts) {
    Entry first = facts.suspects.get(0);
    String noun = facts.ending.noun();
    if (entry.takes()) {
      return "This reference may be the forgotten one instead: the releases fit it little better.";
    }
    if (entry.isUse) {
      return "If the " + noun + " was in order, then this call comes too late.";
    }
    if (first.isUse) {
      return "If the later call is in order, then this " + noun + " comes too early.";
    }
    return facts.blame.classOf(entry.site).equals(facts.blame.classOf(first.site))
        ? "The same owner also " + facts.ending.present() + " it here, and either may be the extra."
        : "This " + noun + " may be the extra one instead: it fits a reference little better.";
  }

  private static String ofHolder(Entry entry, Facts facts) {
    if (entry.index == 0) {
      return facts.ending == Ending.RELEASED
          ? "No release matches the reference that the object was born with."
          : "The object starts here and is never " + facts.ending.past() + ".";
    }
    long open = entry.site.entries.stream().mapToLong(other -> other.open).sum();
    return entry.site.references == 1
        ? "No release matches this retain."
        : String.format(
            Locale.ROOT,
            "No release matches %,d of the %,d references taken here.",
            open,
            entry.site.references);
  }

  private static String ofRelease(Entry entry, Facts facts) {
    if (entry.step.kind() == StepKind.ZOMBIE && entry.step.count() > 0) {
      return "It gives back more references than the object has.";
    }
    if (entry.site.actor == Site.Actor.BASE_CLASS
        && NettyFrames.isPassedOn(entry.site.stack)
        && NettyFrames.isCalledFromCallback(entry.site.stack)) {
      return "Passing the message on gives away a reference, and no retain matches that.";
    }

    if (entry.site.actor == Site.Actor.BASE_CLASS) {
      return "The base class releases the message here, while somebody else still counts on it.";
    }
    Owner owner = facts.ownerOf(entry);
    if (facts.ending != Ending.RELEASED) {
      return entry.step.isDeath()
          ? "It " + facts.ending.present() + " an object that is still needed."
          : "The object was already " + facts.ending.past() + ".";
    }
    return owner.given() > owner.taken() && owner.given() > 1
        ? "No retain matches this release: " + owner.tally() + "."
        : "No retain matches this release: it gives back a reference that is not its own.";
  }
}
