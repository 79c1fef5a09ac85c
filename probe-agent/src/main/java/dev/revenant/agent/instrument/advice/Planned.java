package dev.revenant.agent.instrument.advice;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a parameter of an advice whose value depends on the method's {@link MethodPlan}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
@interface Planned {
  Part value();

  enum Part {
    AROUND_SITE,
    BRIEF_SITE,
    /** Null unless a rule reads one, since the array costs an allocation for each call. */
    ARGUMENTS,
    /** Null unless a rule reads it, since it may need boxing. */
    RESULT,
    SLOT
  }
}
