/**
 * All that guarded code refers to. These classes are defined in {@code java.lang}, which every
 * loader and module sees, so they may use only the JDK and one another.
 */
@NullMarked
package dev.revenant.agent.boot;

import org.jspecify.annotations.NullMarked;
