using System.CommandLine;
using ClusterSolver.Cli.Sensitivities;

namespace ClusterSolver.Cli;

internal static partial class Commands
{
    static partial void AddSensitivity(RootCommand root) => root.Add(new SensitivityCommand());
}
