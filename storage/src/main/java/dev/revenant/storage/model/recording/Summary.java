package dev.revenant.storage.model.recording;

import java.time.Instant;
import java.util.List;

/**
 * The state of a whole recording.
 *
 * @param loaded whether nothing more will come: the trace has ended, and all of it is in the store
 * @param progress the part of the trace so far that is in the store, from 0 to 1
 * @param complete whether it is loaded, undamaged and not cut off, and every process ended in order
 * @param notices sentences that the user must see: why it is incomplete, or that it was trimmed
 * @param startedAt the wall clock at time 0; the epoch until a process has started
 * @param duration the time of the latest news
 * @param events the number of steps, those of trimmed histories included
 * @param hits the number of distinct hits
 */
public record Summary(
    boolean loaded,
    double progress,
    boolean complete,
    List<String> notices,
    Instant startedAt,
    long duration,
    long events,
    long droppedEvents,
    long trimmedLifetimes,
    int hits,
    long traceBytes) {}
