/**
 * The bridge to Bio-Formats, which Weft does not ship: it is found at run time, and called by
 * reflection. Internal. Depends on {@code io.ome} and {@code io.common}.
 */
@NullMarked
package weft.io.bioformats;

import org.jspecify.annotations.NullMarked;
