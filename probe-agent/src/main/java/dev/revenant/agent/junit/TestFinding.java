package dev.revenant.agent.junit;

import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.wire.Note;
import java.util.List;

/**
 * A hit or a leak, as far as the agent knows it.
 *
 * @param name its name for the diagnosis: {@code hit:ID} or {@code leak:LIFETIME}
 * @param plain what to say where there is no diagnosis
 * @param repeat whether it repeats a hit that was recorded before this test made it
 * @param stack that of the forbidden call, or of the leaked object's birth
 * @param earlier the stacks of the zombie's death and birth
 */
record TestFinding(
    String name, String plain, boolean repeat, Stack stack, List<Throwable> earlier) {

  static TestFinding ofHit(Note.Hit hit, boolean repeat, Stack used, LifetimeState zombie) {
    String where = ", on thread \"" + Thread.currentThread().getName() + "\"";
    Throwable born = at("born here", zombie.birthStack());
    return new TestFinding(
        "hit:" + hit.id(),
        hit.message() + where,
        repeat,
        used,
        zombie.isDead() ? List.of(at("released here", zombie.deathStack()), born) : List.of(born));
  }

  static TestFinding ofLeak(LifetimeState leaked) {
    return new TestFinding(
        "leak:" + leaked.id(),
        "*** " + leaked.facts().className() + " #" + leaked.id() + " was never released",
        false,
        leaked.birthStack(),
        List.of());
  }

  private static Throwable at(String what, Stack stack) {
    Throwable event = new Throwable(what);
    event.setStackTrace(stack.frames());
    return event;
  }
}
