/** Guards calls where the callee cannot be guarded. */
@NullMarked
package dev.revenant.agent.instrument.callsite;

import org.jspecify.annotations.NullMarked;
