using System.Collections.Concurrent;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Worker;
using Grpc.Core;
using Microsoft.Extensions.Logging;

// Most of these tests wait on other processes, not on a core.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]

namespace ClusterSolver.Cluster.Tests.Rigs;

/// <summary>
/// A coordinator in this process, on a real socket and a real ledger, with workers whose jobs a test can meddle with.
/// </summary>
internal sealed class Rig : IAsyncDisposable, ILoggerFactory, ILogger
{
    private readonly Scratch scratch = new();
    private readonly ConcurrentQueue<string> log = [];
    private readonly CancellationTokenSource ending = new();
    private readonly List<Task> workers = [];
    private readonly List<Endpoints> endpoints = [];
    private CoordinatorHost? host;

    private Rig()
    {
        Url = $"http://127.0.0.1:{Ports.Free()}";
        Client = new(Url);
        Options = new() { Listen = new(Url), ServesWeb = false, DataFolder = scratch.PathOf("data") };
    }

    public string Url { get; }

    public CoordinatorOptions Options { get; private set; }

    public CoordinatorHost Host => host!;

    public ClusterClient Client { get; }

    public string Log => string.Join('\n', log);

    /// <summary>The generated stub, as a client in another language would have it.</summary>
    public Wire.SweepService.SweepServiceClient Stub => new(Connect());

    public static async Task<Rig> StartAsync(Func<CoordinatorOptions, CoordinatorOptions>? change = null, int workers = 0)
    {
        Rig rig = new();
        await rig.RestartAsync(change);
        for (int i = 0; i < workers; i++)
        {
            _ = rig.AddWorker();
        }

        return rig;
    }

    public async Task RestartAsync(Func<CoordinatorOptions, CoordinatorOptions>? change = null)
    {
        await StopAsync();
        Options = change?.Invoke(Options) ?? Options;
        host = await CoordinatorHost.StartAsync(Options, this, default);
    }

    public async Task StopAsync()
    {
        await (host?.DisposeAsync() ?? default);
        host = null;
    }

    /// <summary>A connection of its own.</summary>
    public CallInvoker Connect(string? token = null)
    {
        Endpoints opened = new(Url, token, null);
        lock (endpoints)
        {
            endpoints.Add(opened);
        }

        return opened.All[0].Calls;
    }

    /// <summary>Starts a one-thread worker, and gives the task that ends when it does.</summary>
    public Task AddWorker(JobInterceptor? meddle = null, string name = "worker", CancellationToken drain = default)
    {
        Wire.WorkerService.WorkerServiceClient stub = new(Connect());
        AsyncDuplexStreamingCall<Wire.WorkRequest, Wire.WorkResponse>? call = null;
        var cut = new CancellationTokenSource();
        Route route = new(Url, over => call = stub.Work(
            cancellationToken: (cut = CancellationTokenSource.CreateLinkedTokenSource(over, ending.Token)).Token));
        WorkerOptions options = new([route], 1)
        {
            Name = name,
            EngineVersion = Options.EngineVersion,
            Planner = request =>
                meddle is null ? Planner.Plan(request) : new InterceptedPlan(Planner.Plan(request), meddle, () => cut.Cancel()),
        };
        workers.Add(
            new WorkerClient(options, this).RunAsync(CancellationTokenSource.CreateLinkedTokenSource(drain, ending.Token).Token));
        return workers[^1];
    }

    public Task WaitForWorkersAsync(int count) =>
        Wait.UntilAsync(async () => (await Client.ListWorkersAsync()).Count == count, $"{count} workers");

    public Task WaitForLogAsync(string text) =>
        Wait.UntilAsync(() => Log.Contains(text, StringComparison.Ordinal), $"'{text}' in the log");

    /// <summary>The files that hold blocks, whose names have no hyphen.</summary>
    public static FileInfo[] BlockFiles(string dataFolder) =>
        [.. new DirectoryInfo(Path.Combine(dataFolder, "shelves")).GetFiles().Where(file => !file.Name.Contains('-'))];

    /// <summary>Leaves out of the clean-up a worker whose failure the test has seen.</summary>
    public void Forget(Task worker) => workers.Remove(worker);

    /// <summary>No worker can be added after this.</summary>
    public async Task StopWorkersAsync()
    {
        await ending.CancelAsync();
        await Task.WhenAll(workers);
    }

    public async ValueTask DisposeAsync()
    {
        await StopWorkersAsync();
        await StopAsync();
        Client.Dispose();
        endpoints.ForEach(opened => opened.Dispose());
        ending.Dispose();
        scratch.Dispose();
    }

    ILogger ILoggerFactory.CreateLogger(string categoryName) =>
        categoryName.StartsWith("ClusterSolver", StringComparison.Ordinal) ? this
            : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        log.Enqueue($"{logLevel}: {formatter(state, exception)} {exception}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void ILoggerFactory.AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    void IDisposable.Dispose()
    {
    }
}

/// <summary>A job that a worker has just computed.</summary>
/// <param name="Points">Its points.</param>
/// <param name="Request">Its sweep.</param>
/// <param name="Crash">Cuts the worker's connection, as its death would. It then rejoins, as if restarted.</param>
/// <param name="Stopped">Fires when the job is no longer wanted.</param>
internal sealed record Job(JobRange Points, SweepRequest Request, Action Crash, CancellationToken Stopped)
{
    public bool Holds(long point) => point >= Points.First && point < Points.Beyond;

    public void Hang() => Stopped.WaitHandle.WaitOne();
}

internal delegate void JobInterceptor(Job job, Span<byte> payload);
