/**
 * All that ImageJ and SciJava load by themselves. The build compiles it for Java 8, so that an old
 * Fiji starts quietly and is told what Weft needs. It only passes on to {@code imagej}. Internal.
 */
@NullMarked
package weft.imagej.entry;

import org.jspecify.annotations.NullMarked;
