/** Charts of one history's steps: its count, and a lane for each thread. */
@NullMarked
package dev.revenant.app.window.steps;

import org.jspecify.annotations.NullMarked;
