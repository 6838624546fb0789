/**
 * Axes, tiles, missing pixels, scaling, threads and progress: once, for every method. {@link
 * weft.pipeline.Options} is public; the rest is internal. Depends on {@code method} and below.
 */
@NullMarked
package weft.pipeline;

import org.jspecify.annotations.NullMarked;
