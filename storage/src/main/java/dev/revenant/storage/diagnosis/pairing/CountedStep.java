package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.stack.PipelineFrames;
import dev.revenant.storage.model.Step;

/** A step that takes references or claims to hold some, while pairing works on it. */
public final class CountedStep {
  public final Step step;
  public final CountingStack site;

  /** Its place among the entries. */
  public final int index;

  /** Whether it only relies on a reference, where other claims give one back. */
  public final boolean isUse;

  /** How many of its references have no partner yet. */
  long open;

  /** Whether the user wants it to stay unpaired. */
  boolean setAside;

  CountedStep(Step step, CountingStack site, int index, long references, boolean isUse) {
    this.step = step;
    this.site = site;
    this.index = index;
    this.open = references;
    this.isUse = isUse;
  }

  public boolean takes() {
    return site.takes;
  }

  boolean isAvailable() {
    return open > 0 && !setAside;
  }

  /** Whether it is a death that a library brought about, for a reason that it gives. */
  public boolean isLibrarysEnd() {
    return step.isDeath() && !step.hint().isEmpty();
  }

  /** Whether a channel gave the reference back, or needed it, for a write. */
  public boolean isWrite() {
    return !takes()
        && site.actor != CountingStack.Actor.OWNER
        && PipelineFrames.isWrite(site.stack);
  }

  public long thread() {
    return step.thread().javaId();
  }

  public long open() {
    return open;
  }

  public boolean isSetAside() {
    return setAside;
  }
}
