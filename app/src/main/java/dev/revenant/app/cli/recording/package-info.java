/** The commands that record: record, attach and listen, and resume beside them. */
@NullMarked
package dev.revenant.app.cli.recording;

import org.jspecify.annotations.NullMarked;
