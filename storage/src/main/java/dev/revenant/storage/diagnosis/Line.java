package dev.revenant.storage.diagnosis;

import dev.revenant.storage.model.StackFrame;
import java.util.Optional;

/**
 * The sites that one line answers for, however it was reached.
 *
 * @param owner the class that the line works for
 */
record Line(Optional<StackFrame> frame, String owner, boolean takes) {}
