/** The correct programs that the benchmarks profile. */
@NullMarked
package dev.revenant.benchmarks.load;

import org.jspecify.annotations.NullMarked;
