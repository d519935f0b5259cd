package io.wisense;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks what is public only so that wisense's own packages can reach it. It may change or go in any
 * release.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
