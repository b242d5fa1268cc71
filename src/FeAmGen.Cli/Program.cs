using System.Globalization;
using FeAmGen.Cli;

return args is ["read-ufo", var folder, var result, var seconds] ? PythonHost.Convert(folder, result, int.Parse(seconds, CultureInfo.InvariantCulture)) : 2;
