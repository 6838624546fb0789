// Denoises one image, and reports the noise before and after.
// In Fiji it works on the current image. Headless:
//   ./weft macro macros/denoise-image.ijm "test-images/cell-noisy.png|cell-clean.tif"

files = split(getArgument(), "|");
if (files.length > 0)
  open(files[0]);

run("Weft Estimate Noise");
print("Noise before: " + getResult("sigma", nResults - 1));
run("Weft Denoise");
run("Weft Estimate Noise");
print("Noise after: " + getResult("sigma", nResults - 1));

if (files.length > 1)
  saveAs("Tiff", files[1]);
