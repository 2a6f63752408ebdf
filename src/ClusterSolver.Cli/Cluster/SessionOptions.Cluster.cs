using System.CommandLine;
using ClusterSolver.Cli.Cluster;
using ClusterSolver.Models;

namespace ClusterSolver.Cli.Running;

internal sealed partial class SessionOptions
{
    private readonly Option<bool> detach =
        new("--detach") { Description = "Print the sweep's id and leave it running on the cluster." };
    private ServerOptions? server;

    /// <summary>The options that name the cluster.</summary>
    public ServerOptions Server => server!;

    partial void AddClusterOptions(Command command)
    {
        server = new(command, "Run on the cluster at this address, or these with commas between.");
        command.Add(detach);
    }

    partial void Connect(ParseResult parsed, ref IRemoteExecutor? remote) =>
        remote = Server.IsGiven(parsed) ? RemoteExecutor.Create(Server, parsed, parsed.GetValue(detach))
        : parsed.GetValue(detach)
            ? throw new InputException("--detach needs a cluster: give --server URL, or set CLUSTERSOLVER_SERVER.")
        : remote;
}
