package dev.revenant.agent.instrument.plan;

import dev.revenant.agent.guard.Clauses;
import dev.revenant.agent.instrument.advice.SitePlan;
import dev.revenant.agent.profile.Condition;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.Verb;
import org.objectweb.asm.Type;

/** Gathers what the rules of one site need of a call, so that the advice passes no more. */
final class RuleNeeds {
  private final String descriptor;
  private int argument = SitePlan.NO_ARGUMENT;
  private boolean result;
  private boolean onlyReceiver = true;
  private boolean onlyUses = true;

  RuleNeeds(String descriptor) {
    this.descriptor = descriptor;
  }

  void add(Match match) {
    Rule rule = match.rule();
    Verb verb = rule.verb();
    if (verb == Verb.ARGUMENTS || (!rule.code().isEmpty() && rule.uses(Expression.Root.ARGUMENT))) {
      argument = SitePlan.ALL_ARGUMENTS;
    } else if (rule.uses(Expression.Root.ARGUMENT)) {
      for (Expression value : rule.values().values()) {
        read(value);
      }
      for (Expression piece : rule.note()) {
        read(piece);
      }
      for (Condition condition : rule.conditions()) {
        read(condition.value());
      }
    }
    result |= verb == Verb.ESCAPE || verb == Verb.HOOK || rule.uses(Expression.Root.RESULT);
    result |= verb.isCounting() && descriptor.endsWith(")Z");
    onlyReceiver &= rule.subject().isThis() && Clauses.needsLifetime(rule);
    onlyUses &= rule.isPlainAccess() && !match.late();
  }

  /** A hunt must see each use, since it may hold the thread at any of them. */
  SitePlan planFor(int site, boolean hunting) {
    return new SitePlan(site, argument, result, onlyReceiver, onlyUses && !hunting);
  }

  private void read(Expression expression) {
    for (Expression.Route route : expression.routes()) {
      if (route.root() == Expression.Root.ARGUMENT) {
        boolean only = argument == SitePlan.NO_ARGUMENT || argument == route.argument();
        boolean exists = route.argument() < Type.getArgumentCount(descriptor);
        argument = only && exists ? route.argument() : SitePlan.ALL_ARGUMENTS;
      }
    }
  }
}
