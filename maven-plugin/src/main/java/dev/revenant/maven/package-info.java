/** The Maven plugin: it puts the agent into the tests' JVMs, and checks their traces. */
@NullMarked
package dev.revenant.maven;

import org.jspecify.annotations.NullMarked;
