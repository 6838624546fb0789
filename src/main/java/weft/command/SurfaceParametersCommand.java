package weft.command;

import java.io.File;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Plane;
import weft.io.Charts;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Table;
import weft.support.Internal;
import weft.support.OptionException;
import weft.support.WeftException;
import weft.surface.Flattening;
import weft.surface.Level;
import weft.surface.SurfaceParameters;
import weft.surface.TextureSheet;

/** Measures a surface's roughness. */
@Plugin(
    type = Command.class,
    name = "surface",
    menuPath = "Plugins>Weft>Weft Surface Parameters",
    visible = false,
    headless = true,
    priority = Family.SURFACES,
    description =
        "Measures the field parameters of ISO 25178-2 over the measured points, in metres where the unit is known.")
public final class SurfaceParametersCommand extends ToolCommand {
  @Parameter(label = FlattenCommand.LEVEL, description = FlattenCommand.ABOUT_LEVEL)
  Level level = Level.NONE;

  @Parameter(
      label = FlattenCommand.SHORTEST,
      required = false,
      style = LENGTH,
      description = FlattenCommand.ABOUT_SHORTEST)
  String shortest = "";

  @Parameter(
      label = FlattenCommand.LONGEST,
      required = false,
      style = LENGTH,
      description = FlattenCommand.ABOUT_LONGEST)
  String longest = "";

  @Parameter(label = FlattenCommand.ROBUST, description = FlattenCommand.ABOUT_ROBUST)
  boolean robust;

  @Parameter(
      label = "Plot the curves",
      description = "Also plots the height distribution, the material ratio curve and the spectra.")
  boolean plot;

  @Parameter(
      label = "Write a sheet",
      required = false,
      style = ADVANCED + ", save",
      description =
          "A new .png with the map, its height distribution, material ratio curve, power spectrum and angular spectrum; for several inputs, a folder.")
  @Nullable File sheet;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  @Internal
  @Override
  public void check() {
    flattening();
    if (sheet != null && !sheet.getName().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw OptionException.refusing("sheet", sheet, "a name that ends in .png");
    }
  }

  @Override
  void work(Monitor monitor) {
    if (sheet != null && sheet.exists()) {
      throw new WeftException("sheet: " + sheet + " exists. Choose a new name.");
    }
    boolean drawn = plot || sheet != null;
    if (drawn && image().shape().planeCount() > 1) {
      monitor.warn("The plots are of the first plane alone.");
    }
    table =
        SurfaceParameters.of(
            image(),
            flattening(),
            threads(),
            monitor,
            (plane, texture) -> {
              if (drawn && plane.equals(Plane.FIRST)) {
                chart = TextureSheet.of(image().title(), texture);
              }
            });
    if (sheet != null && chart != null) {
      Charts.writePng(chart, sheet.toPath());
    }
    chart = plot ? chart : null;
  }

  private Flattening flattening() {
    return new Flattening(
        level,
        Flattening.cutoff("shortest", shortest),
        Flattening.cutoff("longest", longest),
        robust);
  }
}
