/**
 * What queries answer with. Times are nanoseconds on the recording's one axis, which starts with
 * its first process. An absent text is empty.
 */
@NullMarked
package dev.revenant.storage.model;

import org.jspecify.annotations.NullMarked;
