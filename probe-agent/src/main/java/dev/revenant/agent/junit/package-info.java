/** Follows JUnit's tests, to excuse those that are marked and to fail those with findings. */
@NullMarked
package dev.revenant.agent.junit;

import org.jspecify.annotations.NullMarked;
