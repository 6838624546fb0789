/**
 * Commands on files: a chain as text, which files are read and written, and who does the work. The
 * command line, Weft Batch and Spark all run these. Internal. Depends on {@code command} and below.
 */
@NullMarked
package weft.batch;

import org.jspecify.annotations.NullMarked;
