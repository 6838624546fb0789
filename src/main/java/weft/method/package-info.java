/**
 * What a method is and what it is given. {@link weft.method.Method} is public as a type; the rest
 * is internal. Each family has a package below this one, and may depend on {@code noise} and the
 * kernels.
 */
@NullMarked
package weft.method;

import org.jspecify.annotations.NullMarked;
