package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.Step;

/** A step that takes references or claims to hold some, while pairing works on it. */
final class Entry {
  final Step step;
  final Site site;

  /** Its place among the entries. */
  final int index;

  /** Whether it only relies on a reference, where other claims give one back. */
  final boolean isUse;

  /** How many of its references have no partner yet. */
  long open;

  /** Whether the user wants it to stay unpaired. */
  boolean setAside;

  Entry(Step step, Site site, int index, long references, boolean isUse) {
    this.step = step;
    this.site = site;
    this.index = index;
    this.open = references;
    this.isUse = isUse;
  }

  boolean takes() {
    return site.takes;
  }

  boolean isAvailable() {
    return open > 0 && !setAside;
  }

  /** Whether it is a death that a library brought about, for a reason that it gives. */
  boolean isLibrarysEnd() {
    return step.isDeath() && !step.hint().isEmpty();
  }

  /** Whether a channel gave the reference back, or needed it, for a write. */
  boolean isWrite() {
    return !takes() && site.actor != Site.Actor.APPLICATION && NettyFrames.isWrite(site.stack);
  }

  long thread() {
    return step.thread().javaId();
  }
}
