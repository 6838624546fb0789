/**
 * The work behind the commands that are not filters. Internal. Depends on {@code pipeline} and all
 * below it.
 */
@NullMarked
package weft.tool;

import org.jspecify.annotations.NullMarked;
