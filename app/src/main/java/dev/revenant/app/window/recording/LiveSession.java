package dev.revenant.app.window.recording;

import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionListener;
import dev.revenant.app.window.console.ConsoleViewModel;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A session that has started, with what it has told so far. */
public record LiveSession(
    RecordingPlan plan, Session session, Store store, String agentArgument, SessionNews news) {
  /** Blocks until the program is launched or the agent is in. */
  public static LiveSession start(RecordingPlan plan, Progress progress) throws IOException {
    SessionNews news = new SessionNews();
    Session session = plan.starter().start(news, progress);
    try {
      // A hunt that is cancelled just as it finds a hit may never find it again.
      if (!session.finished().isDone() || session.store().summary().hits() == 0) {
        progress.report(1);
      }
      return new LiveSession(plan, session, session.store(), session.agentArgument(), news);
    } catch (IOException | RuntimeException e) {
      session.close();
      throw e;
    }
  }

  /** Keeps what a session tells on its own threads until the window's thread asks. */
  public static final class SessionNews implements SessionListener {
    final ConsoleViewModel console = new ConsoleViewModel();
    final List<String> warnings = new CopyOnWriteArrayList<>();

    @Override
    public void output(String text, boolean standardError) {
      console.append(text, standardError);
    }

    @Override
    public void warning(String message) {
      warnings.add(message);
    }

    @Override
    public void failed(String message) {
      warnings.add(0, message);
    }
  }
}
