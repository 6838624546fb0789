/**
 * The engine: steps, tiles, threads, sinks and the runner, once for every method and every host.
 * {@link weft.pipeline.Options} and {@link weft.pipeline.Chain} are public; the rest is internal.
 * Depends on {@code method} and below.
 */
@NullMarked
package weft.pipeline;

import org.jspecify.annotations.NullMarked;
