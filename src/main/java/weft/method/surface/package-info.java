/** The filters of height maps, which take each plane whole. Depends on {@code weft.surface}. */
@NullMarked
package weft.method.surface;

import org.jspecify.annotations.NullMarked;
