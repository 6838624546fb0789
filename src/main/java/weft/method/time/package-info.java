/**
 * Denoising along time: motion, the backdrop that frames share, and a filter along tracks for what
 * changes. It is given the filter of single frames. Internal. Depends on {@code noise} and {@code
 * kernel}.
 */
@NullMarked
package weft.method.time;

import org.jspecify.annotations.NullMarked;
