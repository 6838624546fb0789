/**
 * Weft Repair: defects of detectors and scanners that are not random noise. Each kind is one class
 * that looks at an {@code Exam} of a plane and prescribes a {@code Remedy}, or none; {@code
 * Diagnosis} holds their order. Depends on {@code method}, {@code kernel} and {@code image}.
 */
@NullMarked
package weft.method.repair;

import org.jspecify.annotations.NullMarked;
