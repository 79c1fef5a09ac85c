package dev.revenant.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a test that uses a dead object on purpose. While it runs, such a call is no hit: it is not
 * recorded, fails nothing, and meets only the library's own checks.
 *
 * <p>On a class it covers all its tests, those of nested classes and of subclasses too. On an
 * annotation it covers whatever has that annotation.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface AllowHits {}
