// Denoises every TIFF and PNG of a folder into another. Results that exist are kept, so a run that
// was stopped can be started again.
// In Fiji it asks for the folders. Headless:
//   ./weft macro macros/denoise-folder.ijm "raw|denoised"

folders = split(getArgument(), "|");
if (folders.length == 0)
  folders = newArray(getDirectory("Folder of images"), getDirectory("Folder for the results"));
if (folders.length != 2)
  exit("Give two folders, as \"raw|denoised\".");
input = folders[0] + File.separator;
output = folders[1] + File.separator;
if (!File.isDirectory(input))
  exit(input + " is not a folder.");
File.makeDirectory(output);

setBatchMode(true);
names = Array.sort(getFileList(input));
for (i = 0; i < names.length; i++) {
  // The old extension stays in the name, so that a.png and a.tif give two results.
  result = output + replace(names[i], "\\.", "-") + "-denoised.tif";
  if (matches(toLowerCase(names[i]), "[^.].*\\.(tiff?|png)") && !File.exists(result)) {
    open(input + names[i]);
    original = getImageID();
    run("Weft Denoise");
    saveAs("Tiff", result);
    close();
    selectImage(original);
    close();
  }
}
