package dev.revenant.agent.track;

import dev.revenant.agent.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * Who made a call, gathered before a lane's monitor is taken. The numbers are ids on the wire.
 *
 * @param cause the lifetime whose death the thread is carrying out
 */
public record Caller(
    int thread, Stack stack, int method, int view, int owner, long cause, @Nullable String note) {}
