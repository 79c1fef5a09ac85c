package dev.revenant.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import dev.revenant.agent.testing.Listener;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.stream.Control;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import samples.netty.Commanded;

class AttachIT {
  @ParameterizedTest
  @CsvSource({"newest, JDK_25", "netty-4.1, CURRENT"})
  void attachesToABusyProgramStopsAndAttachesAgain(String library, Jdk jdk) throws Exception {
    try (Run run = program().library(library).on(jdk).withoutAgent().start().awaitOutput("ready")) {
      recordOnce(run, 1);
      recordOnce(run, 2);

      assertThat(run.type("exit").await().status()).isZero();
    }
  }

  @Test
  void attachesAfterALaunchedRecordingWasStopped() throws Exception {
    try (Listener first = new Listener();
        Run run = program().options(first.options()).start()) {
      first.accept().readUntil(trace -> trace.histories().size() > 10);
      first.send(Control.Kind.STOP, 0);
      assertThat(first.readToEnd().warnings()).isEmpty();

      recordOnce(run, 1);
    }
  }

  private static Fork program() {
    return Fork.of(Commanded.class).flags("-Dio.netty.leakDetection.level=disabled");
  }

  private static void recordOnce(Run run, int round) throws Exception {
    try (Listener collector = new Listener()) {
      FutureTask<Void> attach = attach(run, collector.options());
      collector.accept();
      attach.get();
      run.type("reuses while " + round).type("misuse " + round);
      collector.readUntil(trace -> !trace.hits().isEmpty() && trace.histories().size() > 500);
      collector.send(Control.Kind.STOP, 0);
      Trace trace = collector.readToEnd();

      assertThat(trace.warnings()).isEmpty();
      assertThat(trace.hits()).hasSize(1);
      RecordedLifetime old = trace.onlyHitIn("overReleaseOld").history();
      assertThat(old.birth().kind()).isEqualTo(EventKind.FIRST_SEEN);
      assertThat(old.counts()).containsExactly(3, 1, 0);
      assertThat(trace.notes(Note.Ended.class)).singleElement().matches(Note.Ended::detached);
      run.awaitOutput("reuses while " + round + ": false");
      run.type("reuses after " + round).awaitOutput("reuses after " + round + ": true");
    }
  }

  private static FutureTask<Void> attach(Run run, String options) {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              VirtualMachine target = VirtualMachine.attach(Long.toString(run.process().pid()));
              try {
                target.loadAgent(Fork.AGENT.toString(), options);
              } finally {
                target.detach();
              }
              return null;
            });
    new Thread(task).start();
    return task;
  }
}
