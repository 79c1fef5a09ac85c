/** Measures whole processes with and without Revenant. See docs/performance.md. */
@NullMarked
package dev.revenant.benchmarks;

import org.jspecify.annotations.NullMarked;
