package dev.revenant.app.window.recording;

import static dev.revenant.app.window.kit.Messages.text;

import dev.revenant.agent.options.Option;
import dev.revenant.app.hunt.Hunt;
import dev.revenant.app.hunt.HuntListener;
import dev.revenant.app.hunt.HuntResult;
import dev.revenant.app.hunt.HuntSettings;
import dev.revenant.app.launch.Program;
import dev.revenant.app.session.DaemonThreads;
import dev.revenant.app.session.Session;
import dev.revenant.app.session.SessionListener;
import dev.revenant.app.session.SessionSettings;
import dev.revenant.app.window.desktop.Desktop;
import dev.revenant.app.window.inspection.DisplayNames;
import dev.revenant.storage.model.recording.Progress;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/** Hunts to the end, and gives the window the run with the hit, or else the last. */
public record HuntStarter(Program program, SessionSettings settings, Desktop desktop)
    implements RecordingPlan.Starter {
  private static final int POLL_MILLIS = 100;

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  public HuntStarter {
    if (settings.options().all(Option.ON_HIT).contains("suspend")) {
      throw new IllegalArgumentException(text("hunt.no-suspend"));
    }
  }

  @Override
  public Session start(SessionListener news, Progress progress) throws IOException {
    Relay relay = new Relay(news);
    Hunt hunt = new Hunt(program, settings, HuntSettings.USUAL, relay);
    Thread watch =
        DaemonThreads.start(
            "hunt",
            () -> {
              while (progress.proceed((double) relay.runsDone.get() / HuntSettings.USUAL_RUNS)) {
                Thread.sleep(POLL_MILLIS);
              }
              hunt.stop();
            });
    try {
      HuntResult result = hunt.run();
      result.failures().forEach(news::warning);
      if (result.conclusion() != HuntResult.Conclusion.HIT) {
        news.warning(result.summary());
      }
      relay.tell(result.summary());
      return result.last();
    } finally {
      watch.interrupt();
    }
  }

  private final class Relay implements HuntListener {
    final AtomicInteger runsDone = new AtomicInteger();
    private final SessionListener news;

    Relay(SessionListener news) {
      this.news = news;
    }

    void tell(String message) {
      String sentence = DisplayNames.sentence(DisplayNames.plain(message));
      news.output(sentence + "\n", true);
      desktop.workers().window().execute(() -> desktop.dialogs().announce(sentence));
    }

    @Override
    public void starting(int run, String sentence) {
      runsDone.set(run - 1);
      tell(sentence);
    }

    @Override
    public void output(String text, boolean standardError) {
      news.output(text, standardError);
    }

    @Override
    public void warning(String message) {
      news.warning(message);
    }

    @Override
    public void failed(String message) {
      news.failed(message);
    }
  }
}
