package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.app.session.Demo;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionListener;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.app.session.Sessions;
import dev.revenant.storage.model.recording.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What to record. It is kept, so that the user can record it again.
 *
 * @param sourceRoots where the sources of what is recorded are likely to be
 */
public record RecordingPlan(Kind kind, String title, List<Path> sourceRoots, Starter starter) {
  /** How the agent gets into the program. */
  public enum Kind {
    LAUNCH,
    ATTACH,
    LISTEN
  }

  /** Starts the session, in the background. A hunt returns only once it is over. */
  public interface Starter {
    Session start(SessionListener listener, Progress progress) throws IOException;
  }

  /** What the status bar says until the recording shows. */
  public String starting() {
    return text(starter instanceof HuntStarter ? "job.hunting" : "job.starting", title);
  }

  public static RecordingPlan demo() {
    // The bytes of the demo are nobody's secret.
    SessionSettings usual =
        SessionSettings.temporary(AgentOptions.NONE.with(Option.CAPTURE, "64"), 0);
    return new RecordingPlan(
        Kind.LAUNCH,
        text("demo.title"),
        Demo.libraries(),
        (news, progress) -> Sessions.launch(Demo.program(), usual, news));
  }
}
