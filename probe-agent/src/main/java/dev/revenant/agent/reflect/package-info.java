/** Reads values out of the profiled program's objects. */
@NullMarked
package dev.revenant.agent.reflect;

import org.jspecify.annotations.NullMarked;
