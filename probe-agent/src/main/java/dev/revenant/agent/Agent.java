package dev.revenant.agent;

import dev.revenant.agent.instrument.SlotTransformer;
import dev.revenant.agent.instrument.advice.Advisor;
import dev.revenant.agent.instrument.advice.BootClasses;
import dev.revenant.agent.instrument.advice.Bridge;
import dev.revenant.agent.instrument.advice.SlotField;
import dev.revenant.agent.options.AgentOptions;
import dev.revenant.agent.options.Option;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Profile;
import dev.revenant.agent.profile.ProfileFile;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.send.AgentThread;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * What exists once in a JVM, however often the agent is attached. It runs one recording at a time.
 */
public final class Agent implements BiConsumer<String, Boolean> {
  /** The JDK's last slot. The program's own hooks, which may still release objects, have slot 1. */
  private static final int LAST_SHUTDOWN_SLOT = 9;

  private final Instrumentation instrumentation;
  private final Bridge bridge;
  private final JvmFlags flags;
  private final FutureTask<Advisor> advisor = new FutureTask<>(Advisor::new);
  private volatile @Nullable JvmRecording recording;

  public Agent(Instrumentation instrumentation, ZipFile jar)
      throws IOException, ReflectiveOperationException {
    this.instrumentation = instrumentation;

    Members members = new Members(instrumentation);
    members.open(Object.class.getModule(), "java.lang");
    members.open(Object.class.getModule(), "jdk.internal.misc");
    BootClasses.define();
    // Byte Buddy is slow to load, so that goes on beside the rest of the start.
    AgentThread.start("loader", this::loadByteBuddy);
    bridge = new Bridge();
    flags = new JvmFlags();
    Preloader.loadGuardClasses(jar);
    runAtExit(this::exiting);
  }

  /** Starts a recording, or throws an {@link IllegalStateException} whose message says why not. */
  @Override
  public void accept(String argument, Boolean attached) {
    JvmRecording earlier = recording;
    if (earlier != null && !earlier.awaitOver()) {
      throw new IllegalStateException("this JVM is already being recorded");
    }
    try {
      AgentOptions options = withEnvironment(AgentOptions.parse(argument));
      Catalog catalog = new Catalog(profiles(options));
      JvmRecording next =
          new JvmRecording(options, catalog, instrumentation, bridge, advisor.get());
      if (!attached) {
        instrumentation.addTransformer(new SlotTransformer(catalog), false);
      }
      recording = next;
      next.start(attached, flags);
    } catch (IOException | IllegalArgumentException | ExecutionException | InterruptedException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  private void loadByteBuddy() {
    advisor.run();
    try {
      SlotField.rehearse();
    } catch (IOException | RuntimeException e) {
      // The real thing will fail too, and say so.
    }
  }

  private void exiting() {
    JvmRecording current = recording;
    if (current != null) {
      current.exit();
    }
  }

  private static AgentOptions withEnvironment(AgentOptions given) {
    String text = System.getenv(AgentOptions.ENVIRONMENT_VARIABLE);
    AgentOptions inherited = AgentOptions.parse(text == null ? "" : text);
    if (given.get(Option.FILE).isPresent() && given.get(Option.PORT).isPresent()) {
      throw new IllegalArgumentException("give either file or port, not both");
    }
    AgentOptions base =
        given.get(Option.FILE).isPresent() ? inherited.withoutDestination() : inherited;
    return base.with(given);
  }

  private static List<Profile> profiles(AgentOptions options) {
    List<Profile> profiles = new ArrayList<>();
    for (String file : options.all(Option.PROFILE)) {
      profiles.add(ProfileFile.read(Path.of(file)));
    }
    profiles.addAll(ProfileFile.builtIn());
    for (String pattern : options.all(Option.TRACK)) {
      profiles.add(ProfileFile.tracking(pattern));
    }
    return profiles;
  }

  private static void runAtExit(Runnable hook) {
    try {
      Method add =
          Class.forName("java.lang.Shutdown")
              .getDeclaredMethod("add", int.class, boolean.class, Runnable.class);
      add.setAccessible(true);
      add.invoke(null, LAST_SHUTDOWN_SLOT, false, hook);
    } catch (ReflectiveOperationException slotTaken) {
      Runtime.getRuntime().addShutdownHook(new Thread(hook, "revenant-exit"));
    }
  }
}
