/** The parts of built-in profiles that rules cannot express. */
@NullMarked
package dev.revenant.agent.libraries;

import org.jspecify.annotations.NullMarked;
