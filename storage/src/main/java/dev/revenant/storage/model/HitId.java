package dev.revenant.storage.model;

/** Names a hit. The number is unique within a process. */
public record HitId(int process, int number) {}
