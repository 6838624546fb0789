/**
 * Figures about images, and the tables and charts that carry them to a host. Internal. Depends on
 * the kernels and {@code image}.
 */
@NullMarked
package weft.measure;

import org.jspecify.annotations.NullMarked;
