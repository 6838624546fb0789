/** PNG and JPEG. Internal. Depends on {@code io.common}. */
@NullMarked
package weft.io.picture;

import org.jspecify.annotations.NullMarked;
