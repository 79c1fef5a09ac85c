/**
 * The frame around the features: menus, tool bar, tabs, status bar, and opening, saving and
 * closing.
 */
@NullMarked
package dev.revenant.app.window.shell;

import org.jspecify.annotations.NullMarked;
