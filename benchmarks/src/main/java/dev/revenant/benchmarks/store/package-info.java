/** Measures the collector and the store on generated traces. */
@NullMarked
package dev.revenant.benchmarks.store;

import org.jspecify.annotations.NullMarked;
