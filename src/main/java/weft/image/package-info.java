/**
 * Pixels and what is known about them. {@link weft.image.Image} and {@link weft.image.Axis} are
 * public; the rest is internal. Depends on ImgLib2 and {@code support}.
 */
@NullMarked
package weft.image;

import org.jspecify.annotations.NullMarked;
