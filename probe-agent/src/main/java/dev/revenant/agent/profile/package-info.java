/** Profiles: how a library's objects are born, retained, released and used. */
@NullMarked
package dev.revenant.agent.profile;

import org.jspecify.annotations.NullMarked;
