package dev.revenant.storage.model.recording;

import dev.revenant.storage.model.LifetimeId;
import dev.revenant.storage.model.Step;

/** A step together with whose step it is. */
public record TimelineEvent(LifetimeId lifetime, String className, long bytes, Step step) {}
