package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.util.StringJoiner;
import net.imglib2.RandomAccessibleInterval;
import org.scijava.Context;
import org.scijava.convert.ConvertService;
import org.scijava.script.ScriptService;

/**
 * Runs macros and scripts in ImageJ2's own process, and prints what they give. ImageJ2 is not a
 * dependency, so its Dataset is reached by reflection.
 */
final class Scripts {
  private Scripts() {}

  public static void main(String[] scripts) throws ReflectiveOperationException {
    // The context patches ImageJ's classes, so it comes before any use of them.
    Context context = new Context();
    if (!java.awt.GraphicsEnvironment.isHeadless()) {
      context.service(org.scijava.ui.UIService.class).showUI();
    }
    Launch.exitAfter(
        () -> {
          new Runs(context).all(scripts);
          return null;
        });
  }

  private record Runs(Context context) {
    void all(String[] scripts) throws Exception {
      String macro =
          "setBatchMode(true); newImage('a', '8-bit noise', 32, 32, 1); newImage('b', '8-bit noise', 40, 32, 1);"
              + "run('Weft Shrinkage', 'sigma=20'); return getTitle();";
      System.out.println("batch macro: " + IJ.runMacro(macro));
      // With a display, the error would wait for a click.
      if (java.awt.GraphicsEnvironment.isHeadless()
          && !"b-shrink".equals(IJ.runMacro(macro.replace("sigma", "sgima")))) {
        System.out.println("a misspelt option stops the macro");
      }
      ConvertService converter = context.service(ConvertService.class);
      Class<?> dataset = Class.forName("net.imagej.Dataset");
      for (String script : scripts) {
        Object input = converter.convert(noisyHyperstack(), dataset);
        Object output =
            context
                .service(ScriptService.class)
                .run(new File(script), true, "image", input, "strength", 1.0)
                .get()
                .getOutput("result");
        boolean smoother =
            converter.convert(output, ImagePlus.class).getProcessor().getStats().stdDev < 10;
        System.out.println(
            new File(script).getName()
                + ": Dataset "
                + axes(dataset.cast(output))
                + (smoother ? "; less noise" : ""));
      }
    }

    private static ImagePlus noisyHyperstack() {
      ImagePlus image = IJ.createImage("cells", "16-bit", 48, 40, 2, 1, 3);
      for (int index = 1; index <= image.getStackSize(); index++) {
        image.getStack().getProcessor(index).add(1000);
        image.getStack().getProcessor(index).noise(30);
      }
      image.getCalibration().pixelWidth = 0.25;
      image.getCalibration().pixelHeight = 0.25;
      image.getCalibration().setUnit("micron");
      return image;
    }

    private static String axes(Object dataset) throws ReflectiveOperationException {
      Class<?> space = Class.forName("net.imagej.space.CalibratedSpace");
      Class<?> calibrated = Class.forName("net.imagej.axis.CalibratedAxis");
      long[] size = ((RandomAccessibleInterval<?>) dataset).dimensionsAsLongArray();
      StringJoiner axes = new StringJoiner(", ");
      for (int d = 0; d < size.length; d++) {
        Object axis = space.getMethod("axis", int.class).invoke(dataset, d);
        String scale =
            " "
                + space.getMethod("averageScale", int.class).invoke(dataset, d)
                + " "
                + calibrated.getMethod("unit").invoke(axis);
        axes.add(calibrated.getMethod("type").invoke(axis) + " " + size[d] + (d < 2 ? scale : ""));
      }
      return axes.toString();
    }
  }
}
