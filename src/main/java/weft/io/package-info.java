/**
 * Files, and ImageJ's images, to and from {@link weft.image.Image}. {@link weft.io.Formats} is the
 * way in. Internal. Depends on {@code measure}, {@code image} and ImageJ.
 */
@NullMarked
package weft.io;

import org.jspecify.annotations.NullMarked;
