/** Decides which guards a method gets, and says what a profile did not find. */
@NullMarked
package dev.revenant.agent.instrument.plan;

import org.jspecify.annotations.NullMarked;
