package dev.revenant.agent.profile;

/** A profile that cannot be used. The message names the file, the line and the cause. */
public final class ProfileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  ProfileException(String place, String problem) {
    super(place + ": " + problem.replaceAll("\\p{Cc}", "?"));
  }
}
