package dev.revenant.storage.table;

import dev.revenant.storage.replay.Births;
import dev.revenant.storage.replay.Totals;

/**
 * The summary of some thousand consecutive events of one process: a row of {@code time_buckets}.
 * Most lifetimes begin and end within one chunk, and need no index but the range of ids born in it.
 *
 * @param highestBefore ids above this one, up to {@code highest}, were born in the chunk
 */
public record Chunk(
    long id,
    long firstTime,
    long lastTime,
    Totals before,
    Totals after,
    long peakObjects,
    long peakBytes,
    long highestBefore,
    long highest,
    Births births) {}
