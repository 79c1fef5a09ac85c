package dev.revenant.storage.model;

import org.jspecify.annotations.Nullable;

/**
 * Events that are missing from the recording.
 *
 * @param lifetime the one history that they belong to, or null for any that the period overlaps
 */
public record Loss(
    int process, long events, long from, long to, @Nullable LifetimeId lifetime, String reason) {}
