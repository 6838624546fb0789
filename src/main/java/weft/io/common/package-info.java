/**
 * What the formats share: errors, samples, compression, chunks and text. Internal. Depends on
 * {@code image}.
 */
@NullMarked
package weft.io.common;

import org.jspecify.annotations.NullMarked;
