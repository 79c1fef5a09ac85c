package dev.revenant.storage.model;

import java.util.List;

/**
 * Lifetimes of one class that were born at one stack.
 *
 * @param tests up to ten of the tests that were running at their births
 * @param sample the oldest of them
 */
public record Cohort(
    String className,
    CallStack birthStack,
    long count,
    long bytes,
    List<String> tests,
    LifetimeId sample) {}
