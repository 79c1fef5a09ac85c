package dev.revenant.storage.model;

/** A step together with whose step it is. */
public record TimelineEvent(LifetimeId lifetime, String className, long bytes, Step step) {}
