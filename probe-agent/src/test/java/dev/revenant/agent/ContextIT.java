package dev.revenant.agent;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static dev.revenant.agent.wire.HitKind.OVER_RELEASE;
import static dev.revenant.agent.wire.HitKind.USE_AFTER_RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.Note;
import java.util.List;
import org.junit.jupiter.api.Test;
import samples.faults.ExtraRelease;
import samples.junit.Suites;
import samples.netty.Shaded;

/** What the agent says about the surroundings of its findings. */
class ContextIT {
  @Test
  void hitsAndBirthsNameTheRunningTest() {
    Trace trace = Fork.of(Suites.class).run().traceOfSuccess();

    assertThat(trace.onlyHitIn("err").note().test())
        .isEqualTo("samples.junit.Suites$Modern#errsOnAnotherThread");
    assertThat(trace.leaks())
        .extracting(leak -> leak.birth().test())
        .containsExactly("samples.junit.Suites$Vintage#leaks", "");
    assertThat(trace.profiles()).doesNotContain("junit");
  }

  @Test
  void eachCopyOfALibraryIsGuardedAndAnnounced() {
    Trace trace = Fork.of(Shaded.class).run().trace();

    assertCaught(trace, "err", OVER_RELEASE);
    assertCaught(trace, "readShaded", USE_AFTER_RELEASE);
    assertThat(trace.notes(Note.ProfileActive.class))
        .contains(
            new Note.ProfileActive("netty", List.of("io.netty.")),
            new Note.ProfileActive("netty", List.of("io.grpc.netty.shaded.io.netty.")));
  }

  @Test
  void aVersionWithoutTheHooksIsNoSilentSuccess() {
    Trace trace = Fork.of(ExtraRelease.class).library("netty-4.0").run().uncheckedTrace();

    assertThat(trace.warnings())
        .anyMatch(
            text -> text.contains("netty profile does not fit") && text.contains("resetRefCnt"));
  }
}
