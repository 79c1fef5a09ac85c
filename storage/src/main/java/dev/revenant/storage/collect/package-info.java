/** Takes agents' connections and appends their frames to a trace file. */
@NullMarked
package dev.revenant.storage.collect;

import org.jspecify.annotations.NullMarked;
