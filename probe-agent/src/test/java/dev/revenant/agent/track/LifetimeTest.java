package dev.revenant.agent.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.send.Journal;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class LifetimeTest {
  @Test
  void aThreadThatAsksInTheMiddleOfADeathLearnsOfIt() throws Exception {
    Journal journal = new Journal(null);
    Ledger ledger = new Ledger(journal, journal.lanes().get(0));
    Lifetime lifetime = new Lifetime(this, new Shape(getClass(), false), ledger);
    FutureTask<Boolean> answer = new FutureTask<>(lifetime::hasEnded);
    Thread nextOwner = new Thread(answer);

    synchronized (ledger.lane) {
      nextOwner.start();
      while (!answer.isDone() && nextOwner.getState() != Thread.State.BLOCKED) {
        Thread.onSpinWait();
      }
      lifetime.dead = true;
    }

    assertThat(answer.get()).isTrue();
  }
}
