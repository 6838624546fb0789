/**
 * Apache Spark as a {@link weft.batch.Crew}. Only {@code weft spark} loads it. Internal. Depends on
 * {@code batch} and on Spark's Java interface.
 */
@NullMarked
package weft.spark;

import org.jspecify.annotations.NullMarked;
