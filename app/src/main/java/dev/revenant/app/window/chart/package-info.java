/** What the charts share: the canvas, its colours and its axes. */
@NullMarked
package dev.revenant.app.window.chart;

import org.jspecify.annotations.NullMarked;
