using System.CommandLine;
using ClusterSolver.Cli.Running;
using ClusterSolver.Client;
using ClusterSolver.Sweeps;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Cluster;

internal sealed class FetchCommand : Command
{
    private readonly Argument<string> id = SweepCommands.Id();
    private readonly SessionOptions sessions;

    public FetchCommand()
        : base("fetch", "Write the results of a sweep on a cluster, waiting for any still to come.")
    {
        Add(id);
        sessions = new(this, "text, csv, jsonl, xlsx, parquet");
        Options.Remove(Options.Single(option => option.Name == "--detach"));
        Options.Single(option => option.Name == "--server").Description = ServerOptions.Usual;
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using Session asked = sessions.Open(parsed);
        using ClusterClient client = sessions.Server.Client(parsed);
        RemoteSweep sweep = client.Attach(parsed.GetRequiredValue(id));
        byte[] request = await sweep.GetStoredRequestAsync(Engine.Version, cancellation).Explained();
        await using Session session = new(asked.Threads, new RemoteExecutor(client) { Attached = (sweep, request) })
        {
            Output = asked.Output,
            Format = asked.Format,
            Strict = asked.Strict,
        };
        return await RowOutput.WriteAsync(session, Planner.Plan(RequestBytes.Read(request)), cancellation);
    }
}
