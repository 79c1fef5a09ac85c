package dev.revenant.agent.libraries;

import static dev.revenant.agent.testing.Misuse.assertCaught;
import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.RecordedLifetime;
import dev.revenant.agent.testing.Run;
import dev.revenant.agent.testing.Trace;
import dev.revenant.agent.wire.HitKind;

/** What every library's tests ask of a faulty and of a correct program. */
final class Checks {
  private Checks() {}

  /** The trace of a faulty program that ran to its end on that jar, under that profile. */
  static Trace traceOf(Run run, String jar, String profile) {
    Trace trace = run.traceOfSuccess();
    assertThat(run.out()).contains(jar + ".jar");
    assertThat(trace.profiles()).contains(profile);
    return trace;
  }

  static void assertUsesCaught(Trace trace, String... methods) {
    for (String method : methods) {
      assertCaught(trace, method, HitKind.USE_AFTER_RELEASE);
    }
  }

  /** The scenario named leaks has a leak, and no other has one. */
  static void assertOnlyLeakCaught(Trace trace) {
    assertThat(trace.leaks())
        .isNotEmpty()
        .allMatch(leak -> leak.birth().stack().isIn("leaks"), "born in leaks");
  }

  /** The program is watched, is not accused, and prints what it prints without the agent. */
  static Run assertUndisturbed(Fork program, String profile) {
    Run watched = program.start();
    Run bare = program.withoutAgent().run();
    Trace trace = watched.await().traceOfSuccess();

    assertThat(trace.profiles()).contains(profile);
    assertThat(trace.histories()).filteredOn(RecordedLifetime::isDead).hasSizeGreaterThan(50);
    assertThat(trace.hits()).extracting(hit -> hit.note().message() + hit.stack()).isEmpty();
    assertThat(trace.leaks()).extracting(RecordedLifetime::birth).isEmpty();
    assertThat(bare.status()).as(bare.err()).isZero();
    assertThat(watched.out()).isNotBlank().isEqualTo(bare.out());
    return watched;
  }
}
