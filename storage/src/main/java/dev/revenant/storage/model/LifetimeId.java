package dev.revenant.storage.model;

/** Names a lifetime. The number is the one in a hit's message, and is unique within a process. */
public record LifetimeId(int process, long number) {}
