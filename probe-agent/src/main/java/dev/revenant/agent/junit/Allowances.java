package dev.revenant.agent.junit;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import org.jspecify.annotations.Nullable;

/**
 * What a test does on purpose. The annotations are known by their simple names, so that a project
 * may declare its own instead of taking a dependency.
 */
record Allowances(boolean hits, boolean leaks) {
  static final Allowances NONE = new Allowances(false, false);

  Allowances plus(Allowances others) {
    return new Allowances(hits || others.hits, leaks || others.leaks);
  }

  /** Adds those of a class, a method or a list of annotations, and of the annotations on these. */
  Allowances plusThoseOf(@Nullable Object marked) {
    Allowances all = this;
    if (marked instanceof AnnotatedElement element) {
      for (Annotation annotation : element.getAnnotations()) {
        all = all.plus(of(annotation));
      }
    } else if (marked instanceof Iterable<?> annotations) {
      for (Object annotation : annotations) {
        all = all.plus(of((Annotation) annotation));
      }
    }
    return all;
  }

  private static Allowances of(Annotation annotation) {
    Allowances all = named(annotation);
    for (Annotation composed : annotation.annotationType().getAnnotations()) {
      all = all.plus(named(composed));
    }
    return all;
  }

  private static Allowances named(Annotation annotation) {
    String name = annotation.annotationType().getSimpleName();
    return new Allowances(name.equals("AllowHits"), name.equals("AllowLeaks"));
  }
}
