package dev.revenant.storage.diagnosis.pairing;

import dev.revenant.storage.model.StackFrame;
import java.util.Optional;

/**
 * What answers for some sites, however it was reached.
 *
 * @param owner the class that the line works for
 */
public record AnsweringLine(Optional<StackFrame> frame, String owner, boolean takes) {}
