/**
 * Stand-ins for the JDK's internal types, which the compiler does not offer. They give way to the
 * real ones: {@code Unsafe} as the jar is built, and the annotations as a class is defined in
 * {@code java.lang}.
 */
@NullMarked
package dev.revenant.agent.boot.jdk;

import org.jspecify.annotations.NullMarked;
