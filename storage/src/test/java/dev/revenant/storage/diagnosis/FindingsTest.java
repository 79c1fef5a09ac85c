package dev.revenant.storage.diagnosis;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.diagnosis.blame.Suspect;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.Leak;
import dev.revenant.storage.model.recording.Scope;
import dev.revenant.storage.trace.Jvm;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FindingsTest {
  @RegisterExtension final ScriptedRecording recording = ScriptedRecording.ofNetty();
  private final Jvm jvm = recording.jvm;

  @Test
  void groupsByTheExtraReleaseThoughDeathsAndHitsDiffer() {
    for (String victim : List.of("Cache", "Log")) {
      long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
      jvm.retain(buffer, at(victim + ".put:1")).release(buffer, at("Audit.check:30"));
      jvm.release(buffer, at("Main.main:" + victim.length()));
      jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at(victim + ".get:2"));
      jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at(victim + ".evict:3"));
    }
    long other = jvm.birth(BUFFER, 8, at("Job.run:1"));
    jvm.release(other, at("Job.run:2"))
        .hit(HitKind.USE_AFTER_RELEASE, other, "get", at("Job.run:3"));

    List<HitGroup> groups = new Findings(recording.store()).hitGroups(Scope.ALL);

    assertThat(groups).extracting(group -> group.zombies().size()).containsExactly(2, 1);
    assertThat(groups.get(0).zombies())
        .allSatisfy(
            it -> assertThat(it.followOns()).extracting(Hit::method).containsExactly("release"));
  }

  @Test
  void leavesOutConstants() {
    String library = "io.netty.handler.Codec.<clinit>(Codec.java:1)";
    jvm.birth(BUFFER, 8, at(library, "Main.main:1"));
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 8, at(library, "Main.main:2")), 0, 0);
    jvm.birth(BUFFER, 8, at("Replies.<clinit>:3"));
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 8, at("Replies.<clinit>:4")), 0, 0);
    jvm.birth(BUFFER, 8, at("Main.main:5"));

    assertThat(new Findings(recording.store()).leaks(Scope.ALL))
        .extracting(Leak::certain, leak -> leak.cohort().birthStack().frames().get(0).line())
        .containsExactly(tuple(true, 4), tuple(false, 5));
  }

  @Test
  void blamesALeakOnTheRetainWithoutARelease() {
    long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
    for (int i = 0; i < 3; i++) {
      jvm.retain(buffer, at("Cache.put:10", "Main.main:2"));
    }
    jvm.release(buffer, at("Cache.evict:20")).release(buffer, at("Main.main:3"));

    Diagnosis diagnosis = recording.diagnoseLeak();

    assertThat(diagnosis.suspects().get(0))
        .extracting(Suspect::place, Suspect::reason)
        .containsExactly(
            at("Cache.put:10")[0], "No release matches 2 of the 3 references taken here.");
    assertThat(diagnosis.explanation().orElseThrow().summary()).contains("when the program exited");
  }
}
