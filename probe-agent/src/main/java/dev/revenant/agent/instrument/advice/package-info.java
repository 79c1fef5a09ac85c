/** The code that goes into guarded methods, as Byte Buddy advice, and the class that it calls. */
@NullMarked
package dev.revenant.agent.instrument.advice;

import org.jspecify.annotations.NullMarked;
