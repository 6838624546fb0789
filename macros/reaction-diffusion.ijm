// The experiment of Plonka and Ma: reaction-diffusion beside wavelet, curvelet and wave-atom
// shrinkage, TV flow, the digital TV filter and plain reaction-diffusion.
//
// Open a clean image and run this macro, or:  ./weft macro macros/reaction-diffusion.ijm IMAGE
// It adds noise, prints the SNR of each method, and leaves each result open.

var clean, noisy, sigma;
if (getArgument() != "") open(getArgument());
run("Select None");
run("Duplicate...", "title=[Reaction-diffusion experiment, clean]");
run("32-bit");
clean = getTitle();
// The noise of the paper: an SNR of 9.98 dB.
sigma = getValue("StdDev") / pow(10, 9.98 / 20);
run("Weft Add Noise", "sigma=" + d2s(sigma, -6));
noisy = getImageID();
score("Noisy");

// The paper has kappa = 0.02 for noise of 0.065.
paper = "kappa=" + d2s(0.31 * sigma, -6) + " lambda=0.2 step=0.05 iterations=15";
filter("Wavelets", "Weft Shrinkage", "transform=wavelet rule=soft threshold=1");
filter("Curvelets", "Weft Shrinkage", "transform=curvelet rule=hard");
filter("Wave atoms", "Weft Shrinkage", "transform=waveatom rule=hard");
filter("TV flow", "Weft Nonlinear Diffusion", "scheme=tvflow");
filter("Digital TV filter", "Weft Nonlinear Diffusion", "scheme=digitaltv");
filter("Plain reaction-diffusion", "Weft Reaction-Diffusion", "reaction=input guide=none");
filter("Reaction-diffusion as in the paper", "Weft Reaction-Diffusion", paper + " threshold=2.3 refresh=1");
filter("Reaction-diffusion, texture preset", "Weft Reaction-Diffusion", "preset=texture");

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
