package weft.method.variational;

import java.util.List;
import java.util.function.Function;
import weft.image.Grid;

/**
 * An energy as a task poses it on one tile.
 *
 * @param start the first estimate, joined; the solver changes it
 * @param dense whether every voxel has a data term of its own, as in denoising
 * @param goal the {@link Energy#slack} at which the defaults are as good as converged
 * @param finish turns a minimiser into the tile's channels, and may change it
 */
record Problem(
    Energy energy, Grid start, boolean dense, double goal, Function<Grid, List<Grid>> finish) {}
