/** The cost of single guarded calls. */
@NullMarked
package dev.revenant.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
