package dev.revenant.agent.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.revenant.agent.options.TypedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Loads profiles. Each method throws {@link ProfileException} for a mistake in one. */
public final class ProfileFile {
  private ProfileFile() {}

  /** A user's profile, named after its file unless it has a {@code profile} line. */
  public static Profile read(Path file) {
    try {
      List<String> lines = TypedText.lines(file);
      String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
      return ProfileParser.parse(name, file.toString(), lines, false);
    } catch (IOException e) {
      throw new ProfileException(file.toString(), String.valueOf(e.getMessage()));
    }
  }

  /** The profile that {@code --track} stands for. */
  public static Profile tracking(String classOrGlob) {
    List<String> lines = List.of("type " + ClassPattern.of(classOrGlob), "conventional");
    return ProfileParser.parse("track " + classOrGlob, "--track", lines, false);
  }

  /** The profiles that the resource {@code index} lists. */
  public static List<Profile> builtIn() {
    List<Profile> profiles = new ArrayList<>();
    for (String name : resource("index")) {
      String file = name + ".profile";
      profiles.add(ProfileParser.parse(name, file, resource(file), true));
    }
    return profiles;
  }

  private static List<String> resource(String name) {
    try (InputStream in =
        ProfileFile.class.getResourceAsStream("/dev/revenant/agent/profiles/" + name)) {
      if (in == null) {
        throw new ProfileException(name, "it is missing from the agent's jar");
      }
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new ProfileException(name, String.valueOf(e.getMessage()));
    }
  }
}
