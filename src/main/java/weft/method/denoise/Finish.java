package weft.method.denoise;

import java.util.function.Consumer;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Stencil;
import weft.method.Flux;

/** The stages that mend what the groups of patches left. */
enum Finish implements Stage {
  /** Diffuses the noisy grid along the estimate's edges while pulling it toward the estimate. */
  DIFFUSE(4, 7, 1),
  /** Restores faint, extended texture. */
  TEXTURE(16, 8, 3),
  /** Gives dim spots back their light. */
  SPOTS(8, 6, 0.5),
  /** Gives back the brightness that was lost over wider areas. */
  FLUX(Flux.REACH / 3, 1, 0.1);

  /** The slope that the diffusion takes for an edge, in standard deviations. */
  private static final double KAPPA = 0.2;

  private static final double PULL = 0.28;
  private static final int DIFFUSION_STEPS = 8;

  private final int reach;
  private final int floats;
  private final double cost;

  Finish(int reach, int floats, double cost) {
    this.reach = reach;
    this.floats = floats;
    this.cost = cost;
  }

  @Override
  public void run(Work work, Monitor monitor) {
    for (Channel channel : work.channels) {
      switch (this) {
        case DIFFUSE -> diffuse(channel, work, monitor);
        case TEXTURE -> new Texture(channel, work.tile.box()).restore(monitor);
        case SPOTS ->
            Spots.restore(
                channel.noisy,
                channel.estimate,
                channel.variance,
                channel.correlation.coarseness(),
                work.tile.spacing());
        case FLUX -> Flux.restore(channel.noisy, channel.estimate);
      }
    }
  }

  private static void diffuse(Channel channel, Work work, Monitor monitor) {
    Stencil stencil = Stencil.of(8, work.tile.spacing(), work.tile.scene().volume());
    Grid u = channel.noisy.copy();
    Consumer<Grid> diffusion =
        new Diffusion(u, stencil, Diffusivity.PERONA_MALIK, KAPPA, channel.variance, null)
            .stepsAlong(channel.estimate, stencil.stabilityLimit());
    for (int step = 0; step < DIFFUSION_STEPS; step++) {
      monitor.checkCancelled();
      diffusion.accept(u);
      Diffusion.pullToward(u, channel.estimate, PULL);
    }
    channel.estimate = u;
  }

  @Override
  public int reach() {
    return reach;
  }

  @Override
  public int floatsPerPixel() {
    return floats;
  }

  @Override
  public double cost() {
    return cost;
  }
}
