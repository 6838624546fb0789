// The experiment of Ma and Plonka: each scheme of curvelet diffusion beside wavelet and curvelet
// shrinkage, TV flow, regularised Perona-Malik diffusion and coherence-enhancing diffusion.
//
// Open a clean image and run this macro, or:  ./weft macro macros/curvelet-diffusion.ijm IMAGE
// It adds noise, prints the SNR of each method, and leaves each result open.

var clean, noisy, sigma;
if (getArgument() != "") open(getArgument());
run("Select None");
run("Duplicate...", "title=[Curvelet diffusion experiment, clean]");
run("32-bit");
clean = getTitle();
sigma = (getValue("Max") - getValue("Min")) / 10;
run("Weft Add Noise", "sigma=" + d2s(sigma, -6));
noisy = getImageID();
score("Noisy");

filter("Wavelets", "Weft Shrinkage", "transform=wavelet rule=hard");
filter("Curvelets", "Weft Shrinkage", "transform=curvelet rule=hard");
filter("TV flow", "Weft Nonlinear Diffusion", "scheme=tvflow");
filter("Regularised Perona-Malik", "Weft Nonlinear Diffusion", "blur=1");
filter("Coherence diffusion", "Weft Coherence Diffusion", "");
filter("Simplified scheme", "Weft Curvelet Diffusion", "scheme=simplified");
filter("Final projection", "Weft Curvelet Diffusion", "scheme=final");
filter("Fully projected scheme", "Weft Curvelet Diffusion", "scheme=projected");
filter("TV-constrained shrinkage", "Weft Curvelet Diffusion", "scheme=tv");

function filter(title, command, options) {
  selectImage(noisy);
  run(command, options + " sigma=" + d2s(sigma, -6));
  rename(title);
  score(title);
}

function score(title) {
  run("Weft Measure Quality", "reference=[" + clean + "]");
  print(title + ": SNR " + d2s(getResult("snr", nResults - 1), 2) + " dB");
}
