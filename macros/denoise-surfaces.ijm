// Denoises every surface of a folder, and writes one table of its parameters before and after.
// In Fiji it asks for the folders. Headless:
//   ./weft macro macros/denoise-surfaces.ijm "scans|denoised"

folders = split(getArgument(), "|");
if (folders.length == 0)
  folders = newArray(getDirectory("Folder of surfaces"), getDirectory("Folder for the results"));
if (folders.length != 2)
  exit("Give two folders, as \"scans|denoised\".");
input = folders[0] + File.separator;
output = folders[1] + File.separator;
if (!File.isDirectory(input))
  exit(input + " is not a folder.");
File.makeDirectory(output);

parameters = newArray("Sa", "Sq", "Ssk", "Sku", "Sz", "Sdq");
csv = "file,stage," + String.join(parameters, ",") + "\n";
setBatchMode(true);
names = Array.sort(getFileList(input));
for (i = 0; i < names.length; i++) {
  if (matches(toLowerCase(names[i]), "[^.].*\\.(x3p|sur|sdf|gsf|txt|asc|tiff?)")) {
    run("Weft Open Surface", "path=[" + input + names[i] + "]");
    original = getImageID();
    csv = csv + row(names[i], "before", parameters);
    run("Weft Denoise");
    csv = csv + row(names[i], "after", parameters);
    run("Weft Save Surface", "path=[" + output + replace(names[i], "\\.", "-") + "-denoised.x3p]");
    close();
    selectImage(original);
    close();
  }
}
File.saveString(csv, output + "parameters.csv");

// One line of the table, for the active image.
function row(name, stage, parameters) {
  run("Weft Surface Parameters", "level=plane");
  // A spreadsheet would run a name that starts like a formula.
  if (matches(name, "\\s*[=+@-].*"))
    name = "'" + name;
  line = "\"" + replace(name, "\"", "\"\"") + "\"," + stage;
  for (p = 0; p < parameters.length; p++)
    line = line + "," + d2s(getResult(parameters[p], nResults - 1), -6);
  return line + "\n";
}
