using System.CommandLine;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Cli.Running;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Protocol;
using ClusterSolver.Worker;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Cli.Cluster;

internal sealed class WorkerCommand : Command
{
    public const string LogCategory = "ClusterSolver.Worker";

    private readonly Option<int?> threads =
        new("--threads") { Description = "Computing threads. All cores by default.", HelpName = "N" };
    private readonly Option<string> name;
    private readonly ServerOptions server;
    private readonly LogOptions logging;

    public WorkerCommand()
        : base("worker", "Compute for a coordinator. On SIGTERM or Ctrl+C it finishes the jobs in hand and leaves.")
    {
        server = new(this, role: "WORKER", retryDefault: "1h");
        Add(threads);
        name = this.Add("--name", "NAME", "What lists and logs call it. The machine's name and the process id by default.");
        logging = new(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken drain)
    {
        using Endpoints endpoints = server.Endpoints(parsed);
        using ILoggerFactory logs = logging.Open(parsed);
        IEnumerable<Route> routes = endpoints.All.Select(endpoint => new Route(
            endpoint.Name, over => new WorkerService.WorkerServiceClient(endpoint.Calls).Work(cancellationToken: over)));
        WorkerOptions usual = new([.. routes], SessionOptions.Threads(parsed.GetValue(threads)));
        WorkerOptions options =
            usual with { Name = parsed.GetValue(name) ?? usual.Name, RetryFor = server.RetryFor(parsed) ?? usual.RetryFor };
        await new WorkerClient(options, logs.CreateLogger(LogCategory)).RunAsync(drain);
    }
}
