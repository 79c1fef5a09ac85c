/** The media in which people read a report: a terminal and a web page. */
@NullMarked
package dev.revenant.storage.report.layout;

import org.jspecify.annotations.NullMarked;
