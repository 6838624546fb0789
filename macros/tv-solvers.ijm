// The comparison of Grimm et al.: how the energy falls under each solver and step size, for
// denoising, deblurring and inpainting.
//
// Open a clean image and run this macro, or:  ./weft macro macros/tv-solvers.ijm IMAGE
// It works on the central 96 x 96 pixels, scaled to 0..1 as in the paper. It prints a line for
// each run, and plots the gap to the least energy for each task.

var STEPS = 60;
var COLOURS = split("black,blue,cyan,green,magenta,orange,red,pink,gray,#806000,#008080,#800080", ",");

if (getArgument() != "") open(getArgument());
side = minOf(96, minOf(getWidth(), getHeight()));
makeRectangle((getWidth() - side) / 2, (getHeight() - side) / 2, side, side);
source = getImageID();
run("Duplicate...", "title=[TV experiment, clean]");
clean = getImageID();
selectImage(source);
run("Select None");
selectImage(clean);
run("32-bit");
least = getValue("Min");
range = getValue("Max") - least;
if (range == 0) exit("The middle of the image is flat. Choose an image with some detail.");
run("Macro...", "code=v=(v-(" + d2s(least, -8) + "))/" + d2s(range, -8));

run("Weft Add Noise", "sigma=0.1");
compare("Weft TV Denoise", "alpha=0.05 beta=0.001", newArray(
    "solver=auto", "solver=gonzalez step=0.5", "solver=gonzalez step=2.5", "solver=gonzalez step=100",
    "solver=meanvalue step=2.5", "solver=itohabe step=1", "solver=itohabe adaptive", "solver=lagged",
    "solver=euler step=0.01", "solver=euler step=0.1", "solver=euler step=0.2", "solver=euler step=0.3"));

selectImage(clean);
run("Duplicate...", "title=[TV experiment, blurred]");
run("Gaussian Blur...", "sigma=1");
compare("Weft TV Deblur", "blur=1 alpha=0.05 beta=0.001", newArray(
    "solver=auto", "solver=gonzalez step=2.5", "solver=euler step=0.1", "solver=euler step=0.19"));

selectImage(clean);
run("Duplicate...", "title=[TV experiment, scratched]");
run("Macro...", "code=[if ((x + 2 * y) % 32 < 6) v = NaN]");
compare("Weft TV Inpaint", "alpha=0.0001 beta=0.01", newArray(
    "solver=auto", "solver=itohabe adaptive", "solver=lagged"));

// Runs each solver on the active image.
function compare(command, problem, solvers) {
  input = getImageID();
  converged = energies(input, command, problem);
  lowest = converged[converged.length - 1];
  print(command + ", " + problem + ": least energy " + d2s(lowest, 6));
  gaps = newArray(0);
  for (s = 0; s < solvers.length; s++) {
    energy = energies(input, command, problem + " " + solvers[s] + " tolerance=0 iterations=" + STEPS);
    reached = "not within 1e-4 after " + STEPS + " steps";
    rises = 0;
    for (i = STEPS; i >= 0; i--) {
      if (energy[i] / lowest - 1 < 1e-4) reached = "within 1e-4 after " + i + " steps";
      if (i > 0) rises += (energy[i] > energy[i - 1] * (1 + 1e-7));
    }
    print("  " + solvers[s] + ": " + reached + ", " + rises + " rises, last gap "
        + d2s(energy[STEPS] / lowest - 1, -1));
    for (i = 0; i <= STEPS; i++) energy[i] = log(maxOf(energy[i] / lowest - 1, 1e-7)) / log(10);
    gaps = Array.concat(gaps, energy);
  }
  Plot.create(command + ": energy", "step", "log10 of the gap to the least energy");
  for (s = 0; s < solvers.length; s++) {
    Plot.setColor(COLOURS[s]);
    Plot.add("line", Array.getSequence(STEPS + 1), Array.slice(gaps, s * (STEPS + 1), (s + 1) * (STEPS + 1)));
  }
  Plot.setLegend(String.join(solvers, "\n"), "top-right");
  Plot.setLimits(0, STEPS, -7, 1);
  Plot.show();
}

function energies(input, command, options) {
  run("Clear Results");
  selectImage(input);
  run(command, options + " trace");
  close();
  close("Weft Trace Plot*");
  values = newArray(nResults);
  for (row = 0; row < nResults; row++) values[row] = getResult("energy", row);
  return values;
}
