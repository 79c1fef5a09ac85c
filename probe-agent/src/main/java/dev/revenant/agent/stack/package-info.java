/** Stack capture and interning. */
@NullMarked
package dev.revenant.agent.stack;

import org.jspecify.annotations.NullMarked;
