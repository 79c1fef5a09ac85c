package dev.revenant.agent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.revenant.agent.wire.HitKind;

/**
 * Checks a hit against the markers in its sample's source: {@code used}, {@code freed}, {@code
 * born}.
 */
public final class Misuse {
  private Misuse() {}

  /** The method's only hit, which must be of that kind and have its three stacks at the markers. */
  public static Trace.Hit assertCaught(Trace trace, String method, HitKind kind) {
    Trace.Hit hit = trace.onlyHitIn(method);
    assertThat(hit.note().kind()).as(method).isEqualTo(kind);
    assertThat(hit.stack().lineIn(method)).as(method).containsPattern("//.*used");
    assertThat(hit.history().death().stack().lineIn(method))
        .as(method)
        .containsPattern("//.*freed");
    assertThat(hit.history().birth().stack().lineIn(method)).as(method).containsPattern("//.*born");
    return hit;
  }
}
