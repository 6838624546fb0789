/**
 * What a batch tells of each file: the summary, and the report as CSV, JSON or a page. Internal. It
 * knows nothing of how a batch is run, and depends on {@code tool} and below.
 */
@NullMarked
package weft.batch.report;

import org.jspecify.annotations.NullMarked;
