/**
 * Curvelets, wave atoms and wavelets, as sets of frequency windows on one tight-frame engine.
 * {@link weft.kernel.transform.Transform}, {@link weft.kernel.transform.Coefficients} and {@link
 * weft.kernel.transform.Band} are public; the rest is internal. Depends on {@code kernel} and
 * {@code image}.
 */
@NullMarked
package weft.kernel.transform;

import org.jspecify.annotations.NullMarked;
