package dev.revenant.storage.model.recording;

import java.nio.file.Path;

/**
 * Where a process came from, when several traces are read as one.
 *
 * @param process its number in that trace
 */
public record TraceSource(Path trace, int process) {}
