package dev.revenant.storage.model;

/**
 * Lifetimes that were never released.
 *
 * @param certain whether they were collected while alive; otherwise they were alive at exit
 */
public record Leak(boolean certain, Cohort cohort) {}
