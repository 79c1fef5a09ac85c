/** What the profiles and the options say of each class. */
@NullMarked
package dev.revenant.agent.track.types;

import org.jspecify.annotations.NullMarked;
