using System.CommandLine;
using System.Security.Cryptography;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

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
        await using Session session = sessions.Open(parsed);
        using ClusterClient client = sessions.Server.Client(parsed);
        RemoteSweep sweep = client.Attach(parsed.GetRequiredValue(id));
        SweepStatus status = await sweep.GetStatusAsync(cancellation).Explained();
        if (status is { State: SweepState.Waiting or SweepState.Running or SweepState.Finished, Message.Length: > 0 })
        {
            Messages.Note(status.Message);
        }

        // The first message names the engine, which is settled only now if an upgrade has just happened.
        var first = await sweep.ReadRepliesAsync(0, [], cancellation).FirstAsync(cancellation).AsTask().Explained();
        string engine = first.EngineVersion;
        byte[] stored = await sweep
            .GetStoredRequestAsync(engine == Engine.FirstVersion ? engine : Engine.Version, cancellation).Explained();
        SweepRequest request = Read(stored, engine);
        (Plan Plan, string Key)? own = null;
        if (engine == Engine.Version)
        {
            own = (Planner.Plan(request), RequestBytes.Key(SHA256.HashData(stored), engine));
        }
        else
        {
            Messages.Note($"Engine {engine} computed this sweep, and this command line has engine {Engine.Version}.");
        }

        ResultHeader result = new(
            request, first.Model.Length > 0 ? first.Model : status.Model, [.. first.Columns.Select(WireResults.FromWire)],
            status.Rows, first.Notes, engine);
        return await RowOutput.WriteAsync(
            session, result, progress => new RemoteRows(sweep, result, progress).ReadAsync(own, cancellation), cancellation);
    }

    private static SweepRequest Read(byte[] stored, string engine)
    {
        try
        {
            return RequestBytes.Read(stored);
        }
        catch (InvalidDataException error)
        {
            throw new RunFailedException($"This command line cannot read that request of engine {engine}. Upgrade it.", error);
        }
    }
}
