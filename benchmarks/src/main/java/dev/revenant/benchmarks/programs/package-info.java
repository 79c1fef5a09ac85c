/** Runs single-file programs against released libraries. See docs/frameworks.md. */
@NullMarked
package dev.revenant.benchmarks.programs;

import org.jspecify.annotations.NullMarked;
