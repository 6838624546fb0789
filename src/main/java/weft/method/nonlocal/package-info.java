/** Non-local means. Depends on {@code method}, {@code noise} and the patch kernel. */
@NullMarked
package weft.method.nonlocal;

import org.jspecify.annotations.NullMarked;
