package dev.revenant.storage.model.recording;

/** The objects born up to a time, inclusive, that turned out to be leaks. */
public record LeakLevel(long time, long objects, long bytes) {}
