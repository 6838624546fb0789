/**
 * The host for ImageJ and Fiji: menus, dialogs, macros, and converters for SciJava. Internal.
 * Depends on {@code command} and below.
 */
@NullMarked
package weft.imagej;

import org.jspecify.annotations.NullMarked;
