package weft.support;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a member of a public type that only Weft's own packages may use. It can change. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
