/**
 * Apache Spark as a {@link weft.cli.Cluster}. Only {@code weft spark} loads it. Internal. Depends
 * on {@code cli} and on Spark's Java interface.
 */
@NullMarked
package weft.spark;

import org.jspecify.annotations.NullMarked;
