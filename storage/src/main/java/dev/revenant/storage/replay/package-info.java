/** What events add up to when they are played in order: the living, and the totals. */
@NullMarked
package dev.revenant.storage.replay;

import org.jspecify.annotations.NullMarked;
