using System.CommandLine;
using ClusterSolver.Cli.Cluster;

namespace ClusterSolver.Cli;

internal static partial class Commands
{
    static partial void AddCluster(RootCommand root)
    {
        root.Add(new CoordinatorCommand());
        root.Add(new WorkerCommand());
        root.Add(SweepCommands.List());
        root.Add(SweepCommands.Status());
        root.Add(new FetchCommand());
        root.Add(SweepCommands.Cancel());
        root.Add(SweepCommands.Delete());
    }
}
