/**
 * One lifetime: its diagnosis, its history with pairs, its stacks, its balance tree and its
 * relations.
 */
@NullMarked
package dev.revenant.app.window.history;

import org.jspecify.annotations.NullMarked;
