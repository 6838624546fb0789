/**
 * One SciJava command for each method and tool. A command only declares its options and builds a
 * method; every host derives its dialog, macro options or flags from those fields, through {@link
 * weft.command.Descriptor}. The commands and their options are public; the rest is internal.
 */
@NullMarked
package weft.command;

import org.jspecify.annotations.NullMarked;
