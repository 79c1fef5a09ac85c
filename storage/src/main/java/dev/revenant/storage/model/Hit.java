package dev.revenant.storage.model;

import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forbidden call, as it stood at a playhead.
 *
 * @param lifetime the dead lifetime; for a call on a child, that of the dead parent
 * @param child the called object's own lifetime, where a parent's death made it unusable
 * @param className the class of the object that owned the dead lifetime
 * @param viewClass the class of the called view or child, where that is another object
 * @param message the line that the profiled program printed
 * @param owner the concrete class, such as a handler, that a library was running for
 * @param detail what is special about this hit, as a sentence
 * @param action {@code log}, {@code throw}, {@code halt} or {@code suspend}
 * @param fields the zombie's primitive fields, as they were left
 * @param occurrences how often it has happened, the first time included
 * @param suspended whether its thread is waiting to be resumed
 */
public record Hit(
    HitId id,
    HitKind kind,
    LifetimeId lifetime,
    @Nullable LifetimeId child,
    long time,
    ThreadInfo thread,
    CallStack stack,
    String className,
    String viewClass,
    String method,
    String message,
    String owner,
    String test,
    String detail,
    String action,
    List<Note.Field> fields,
    long occurrences,
    boolean suspended) {}
