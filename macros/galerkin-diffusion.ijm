// The experiment of Teschke et al.: Perona-Malik diffusion by the Galerkin scheme and by the
// pixel scheme, 40 steps of 0.24 with the same kappa, and the SNR after each step.
//
// Open a clean image and run this macro, or:  ./weft macro macros/galerkin-diffusion.ijm IMAGE
// It adds noise of a tenth of the image's range, and leaves each scheme's best result and a plot.

var clean, noisy, options;
if (getArgument() != "") open(getArgument());
run("Select None");
run("Duplicate...", "title=[Galerkin experiment, clean]");
run("32-bit");
clean = getTitle();
sigma = (getValue("Max") - getValue("Min")) / 10;
run("Weft Add Noise", "sigma=" + d2s(sigma, -6));
noisy = getImageID();
options = "kappa=" + d2s(0.75 * sigma, -6) + " step=0.24";

galerkin = snrOfEachStep("Weft Galerkin Diffusion");
pixels = snrOfEachStep("Weft Nonlinear Diffusion");
print("Noisy: SNR " + d2s(pixels[0], 2) + " dB");
showBest("Weft Galerkin Diffusion", "Galerkin scheme", galerkin);
showBest("Weft Nonlinear Diffusion", "Pixel scheme", pixels);

steps = Array.getSequence(galerkin.length);
Plot.create("SNR of each step", "step", "SNR (dB)");
Plot.setColor("blue");
Plot.add("line", steps, galerkin);
Plot.setColor("red");
Plot.add("line", steps, pixels);
Plot.setLegend("Galerkin scheme\nPixel scheme");
Plot.setLimitsToFit();
Plot.show();

function snrOfEachStep(command) {
  run("Clear Results");
  selectImage(noisy);
  run(command, options + " iterations=40 trace reference=[" + clean + "]");
  close();
  close("Weft Trace Plot*");
  snr = newArray(nResults);
  for (i = 0; i < nResults; i++) snr[i] = getResult("snr", i);
  return snr;
}

function showBest(command, title, snr) {
  ranks = Array.rankPositions(snr);
  best = ranks[ranks.length - 1];
  selectImage(noisy);
  run(command, options + " iterations=" + best);
  rename(title);
  print(title + ": best SNR " + d2s(snr[best], 2) + " dB after " + best + " steps, "
      + d2s(snr[40], 2) + " dB after 40");
}
