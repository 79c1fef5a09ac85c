package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.diagnosis.stack.Callers;
import dev.revenant.storage.diagnosis.stack.PipelineFrames;
import dev.revenant.storage.model.CallStack;
import dev.revenant.storage.model.Step;
import dev.revenant.storage.model.StepKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The steps of a history that take, or that give back, references from one stack. */
public final class CountingStack {
  /** Who made the call. */
  public enum Actor {
    /** An owner, by its own decision. */
    OWNER,
    /** A dispatcher, in the course of an owner's call, such as a write. */
    ON_REQUEST,
    /** A base class, for a handler. */
    BASE_CLASS,
    DISPATCHER
  }

  public final CallStack stack;
  public final String owner;
  final boolean takes;
  public final Actor actor;
  public final List<CountedStep> entries = new ArrayList<>();

  /** For each place on the stack, how many of the application's frames away it is. */
  final Map<SharedCode, Integer> depths = new LinkedHashMap<>();

  long references;

  CountingStack(Step step, boolean takes) {
    this.stack = step.stack();
    this.owner = step.owner();
    this.takes = takes;
    this.actor = actorOf(step);
  }

  public long references() {
    return references;
  }

  private static Actor actorOf(Step step) {
    if (PipelineFrames.autoReleaser(step).isPresent()) {
      return Actor.BASE_CLASS;
    }
    if (Callers.owners(step.stack()).findAny().isEmpty()) {
      return Actor.DISPATCHER;
    }
    boolean direct = step.kind() == StepKind.BIRTH || Callers.actor(step.stack()).isPresent();
    return direct ? Actor.OWNER : Actor.ON_REQUEST;
  }
}
