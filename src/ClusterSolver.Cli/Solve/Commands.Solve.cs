using System.CommandLine;
using ClusterSolver.Cli.Solve;

namespace ClusterSolver.Cli;

internal static partial class Commands
{
    static partial void AddSolve(RootCommand root) => root.Add(new SolveCommand());
}
