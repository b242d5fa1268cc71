using System.CommandLine;

var root = new RootCommand("Multi-loop Feynman diagrams, amplitudes and integral families.");
return await root.Parse(args).InvokeAsync();
