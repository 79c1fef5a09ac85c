package dev.revenant.agent.junit;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.guard.Guard;
import dev.revenant.agent.profile.TypeRules.Trait;
import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.stack.Stack;
import dev.revenant.agent.track.Leaks;
import dev.revenant.agent.track.LifetimeState;
import dev.revenant.agent.track.Lifetimes;
import dev.revenant.agent.track.MethodName;
import dev.revenant.agent.track.check.HitObserver;
import dev.revenant.agent.wire.Note;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Gives each hit and birth to its test, and says at the test's end whether it fails. */
public final class TestWatch implements HitObserver {
  private static final int MOST_LEAKS = 200;

  final RunningTests tests = new RunningTests();
  private final FailureSettings settings;
  private final Journal journal;
  private final Lifetimes lifetimes;
  private final Leaks leaks;
  private final Members members;
  private final FailureWriter failures;

  public TestWatch(
      FailureSettings settings,
      Journal journal,
      Lifetimes lifetimes,
      Leaks leaks,
      Members members) {
    this.settings = settings;
    this.journal = journal;
    this.lifetimes = lifetimes;
    this.leaks = leaks;
    this.members = members;
    failures = new FailureWriter(settings, journal);
  }

  /** The guards that the junit profile names with {@code code=}, and for other names the given. */
  public BiFunction<Clauses, MethodName, Guard> hooksBeside(
      BiFunction<Clauses, MethodName, Guard> others) {
    return (clauses, method) ->
        switch (clauses.rule.code()) {
          case "PlatformGuard" -> new PlatformGuard(clauses, method, this, members);
          case "NotifierGuard" -> new NotifierGuard(clauses, method, this, members);
          default -> others.apply(clauses, method);
        };
  }

  @Override
  public boolean excuses(Stack used, LifetimeState zombie) {
    RunningTest test = tests.behind(used, zombie);
    if (test == null || !test.allowances.hits()) {
      return false;
    }
    journal.warn("Tests that are marked @AllowHits made hits, which were not recorded.");
    return true;
  }

  @Override
  public void saved(Note.Hit hit, boolean repeat, Stack used, LifetimeState zombie) {
    RunningTest test = settings.hits() ? tests.behind(used, zombie) : null;
    if (test != null) {
      test.addHit(hit, repeat, used, zombie);
    }
  }

  RunningTest begin(RunningTest.Identity identity, @Nullable RunningTest parent) {
    if (settings.leaks() || identity.allowances().leaks()) {
      lifetimes.observeBirths(this::born);
    }
    RunningTest test = new RunningTest(identity, parent);
    tests.begin(test);
    return test;
  }

  /** The failure for its hits so far, with the exception that it ended with as the cause. */
  @Nullable AssertionError failureOfHits(RunningTest test, @Nullable Throwable thrown) {
    return failures.of(test.takeHits(), thrown);
  }

  /** Ends it, and returns the failure that takes the place of its own result, if there is one. */
  @Nullable AssertionError end(RunningTest test, @Nullable Throwable thrown) {
    tests.end(test);
    if (!test.identity.canFail()) {
      return null;
    }
    List<TestFinding> findings = new ArrayList<>(test.takeHits());
    if (thrown == null && !test.cutShort) {
      findings.addAll(leaksOf(test));
    }
    return failures.of(findings, thrown);
  }

  private void born(LifetimeState lifetime) {
    RunningTest test = tests.current();
    if (test != null && test.allowances.leaks()) {
      lifetimes.keep(lifetime);
    } else if (test != null && settings.leaks() && !lifetime.facts().has(Trait.HARMLESS)) {
      test.addBirth(lifetime);
    }
  }

  /**
   * Only certain leaks count, one for each birth site. What can still be reached, if only from the
   * test's own instance, may yet be released, and is left to the container.
   */
  private List<TestFinding> leaksOf(RunningTest test) {
    List<LifetimeState> unreleased = test.takeUnreleased();
    if (!unreleased.isEmpty()) {
      leaks.search();
    }
    List<TestFinding> found = new ArrayList<>();
    Set<List<Object>> sites = new HashSet<>();
    for (LifetimeState lifetime : unreleased) {
      if (!lifetime.hasLeaked()) {
        if (test.parent != null && test.parent.identity.canFail()) {
          test.parent.addBirth(lifetime);
        }
      } else if (found.size() < MOST_LEAKS
          && sites.add(List.of(lifetime.facts(), lifetime.birthStack()))
          && !isInInitialiser(lifetime.birthStack())) {
        found.add(TestFinding.ofLeak(lifetime));
      }
    }
    return found;
  }

  /** Whichever test first uses a class runs its initialiser, and is not to blame for it. */
  private static boolean isInInitialiser(Stack stack) {
    return stack.passesThrough("<clinit>");
  }
}
