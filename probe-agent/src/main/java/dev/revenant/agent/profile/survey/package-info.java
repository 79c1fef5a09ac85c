/** Finds the classes that look counted or pooled and that no profile covers. */
@NullMarked
package dev.revenant.agent.profile.survey;

import org.jspecify.annotations.NullMarked;
