/** The entry point for Java and scripts: {@link weft.Weft}. */
@NullMarked
package weft;

import org.jspecify.annotations.NullMarked;
