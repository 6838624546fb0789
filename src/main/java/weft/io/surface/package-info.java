/**
 * The files of profilometers and scanning-probe microscopes. Internal. Depends on {@code
 * io.common}.
 */
@NullMarked
package weft.io.surface;

import org.jspecify.annotations.NullMarked;
