package dev.revenant.agent.instrument.advice;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a parameter of an advice whose value depends on the method's {@link SitePlan}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
@interface Planned {
  Part value();

  enum Part {
    SITE,
    /** Null unless the rules read several, since the array costs an allocation for each call. */
    ARGUMENTS,
    /** The only one that they read, or null. */
    ARGUMENT,
    /** Null unless a rule reads it, since it may need boxing. */
    RESULT,
    /** The class's number with the slot reader, where the guard is only about the receiver. */
    CLASS_NUMBER,
    CLASS
  }
}
