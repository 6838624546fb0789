/**
 * The command line. Its words and flags are public; its classes are internal. Depends on {@code
 * command} and below, and on the other hosts for the commands that start them.
 */
@NullMarked
package weft.cli;

import org.jspecify.annotations.NullMarked;
