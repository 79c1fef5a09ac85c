package dev.revenant.agent.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.send.Journal;
import dev.revenant.agent.track.types.ClassFacts;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class LifetimeStateTest {
  @Test
  void aThreadThatAsksInTheMiddleOfADeathLearnsOfIt() throws Exception {
    Journal journal = new Journal(null);
    LaneWriter writer = new LaneWriter(journal, journal.lanes().get(0));
    LifetimeState lifetime = new LifetimeState(this, new ClassFacts(getClass(), false), writer);
    FutureTask<Boolean> answer = new FutureTask<>(lifetime::hasEnded);
    Thread nextOwner = new Thread(answer);

    synchronized (writer.lane) {
      nextOwner.start();
      while (!answer.isDone() && nextOwner.getState() != Thread.State.BLOCKED) {
        Thread.onSpinWait();
      }
      lifetime.dead = true;
    }

    assertThat(answer.get()).isTrue();
  }
}
