package dev.revenant.storage.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.TestProcess;
import dev.revenant.agent.wire.Event;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.EventWriter;
import dev.revenant.agent.wire.Limits;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.sql.QueryException;
import dev.revenant.storage.sql.SqlQuery;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hostile traces, in a JVM whose heap is far too small to hold them. */
class SmallHeapTest {
  private static final String[] OPTIONS = {"-Xmx96m", "-XX:+ExitOnOutOfMemoryError"};

  @TempDir Path folder;
  private final TraceBuilder trace = new TraceBuilder();
  private final Jvm jvm = trace.jvm();

  @Test
  void mangledTracesAreToleratedOrReported() throws Exception {
    assertThat(run(TraceFuzzer.class, "1", "100"))
        .containsPattern("\\d\\d tolerated, \\d\\d+ with");
  }

  @Test
  void definitionsStayOnDisk() throws Exception {
    String name = "x".repeat(1_000);
    for (int id = 1; id <= 100_000; id++) {
      jvm.note(new Note.ThreadName(id, id, name));
      if (id % 5_000 == 0) {
        jvm.flush();
      }
    }
    jvm.exit();

    assertThat(open()).contains("complete=true");
  }

  @Test
  void tooManyLivingObjectsStopTheLoadingWithANotice() throws Exception {
    EventWriter writer = new EventWriter();
    Event event = new Event();
    for (long id = 1; id <= 3_000_000; id++) {
      event.reset(EventKind.BIRTH, id, id);
      writer.write(event);
      if (writer.count() == Limits.EVENTS_PER_FRAME) {
        trace.add(Frame.pack(Frame.Kind.EVENTS, 1, false, writer.drain()));
      }
    }

    assertThat(open()).contains("complete=false", "raise it with -Xmx");
  }

  @Test
  void notesStayOnDisk() throws Exception {
    String reason = "x".repeat(1_000);
    for (int i = 1; i <= 100_000; i++) {
      jvm.note(new Note.Lost(1, 0, 0, 0, reason + i));
      if (i % 5_000 == 0) {
        jvm.flush();
      }
    }
    jvm.exit();

    assertThat(open()).contains("complete=true", "droppedEvents=100000");
  }

  @Test
  void aQueryThatOutgrowsTheHeapFailsAndLeavesTheStoreWorking() throws Exception {
    for (int i = 0; i < 400_000; i++) {
      jvm.release(jvm.birth("B", 1));
    }
    jvm.exit();

    assertThat(run(GroupByTime.class, trace.writeTo(folder.resolve("t")).toString()))
        .contains("the query needs more memory", "classes=1");
  }

  private String open() throws Exception {
    return run(Open.class, trace.writeTo(folder.resolve("t")).toString());
  }

  private String run(Class<?> main, String... args) throws Exception {
    List<String> command = TestProcess.java(main, OPTIONS);
    command.addAll(List.of(args));
    try (TestProcess fork = TestProcess.start(folder, command)) {
      return fork.exits(0).out();
    }
  }

  static final class Open {
    public static void main(String[] args) throws IOException {
      try (Store store = Store.load(Path.of(args[0]), Progress.NONE)) {
        store.classes(Scope.ALL.at(store.summary().duration() - 1));
        System.out.println(store.summary());
      }
    }
  }

  static final class GroupByTime {
    public static void main(String[] args) throws IOException {
      try (Store store = Store.load(Path.of(args[0]), Progress.NONE)) {
        try (SqlQuery query =
            store.sql("SELECT time, MAX(kind), SUM(bytes) FROM events GROUP BY time")) {
          query.start();
        } catch (QueryException e) {
          System.out.println(e.getMessage());
        }
        System.out.println("classes=" + store.classes(Scope.ALL).size());
      }
    }
  }
}
