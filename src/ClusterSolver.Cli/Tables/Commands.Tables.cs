using System.CommandLine;
using ClusterSolver.Cli.Studies;
using ClusterSolver.Cli.Tables;

namespace ClusterSolver.Cli;

internal static partial class Commands
{
    static partial void AddTables(RootCommand root)
    {
        root.Add(new TableCommand());
        root.Add(new RunCommand(root));
    }
}
