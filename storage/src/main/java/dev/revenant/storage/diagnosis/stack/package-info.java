/** Reads stacks: what part each frame plays, who made a call, and what may be folded. */
@NullMarked
package dev.revenant.storage.diagnosis.stack;

import org.jspecify.annotations.NullMarked;
