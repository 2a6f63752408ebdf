using System.CommandLine;

return await new RootCommand("Exact buckling loads of columns, by the million.").Parse(args).InvokeAsync();
