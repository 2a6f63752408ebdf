using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.Maintenance;
using ClusterSolver.Coordinator.Rpc;
using ClusterSolver.Coordinator.Scheduling;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Coordinator.Storage.Embedded;
using ClusterSolver.Coordinator.Storage.JetStream;
using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.Models;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Hosting;

/// <summary>A running coordinator.</summary>
public sealed class CoordinatorHost : IAsyncDisposable
{
    private readonly CoordinatorOptions options;
    private readonly ILoggerFactory logs;
    private readonly ILogger log;
    private readonly ServiceProvider core;
    private readonly CancellationTokenSource stopping = new();
    private readonly List<WebApplication> servers = [];
    private Task[] loops = [];

    private CoordinatorHost(CoordinatorOptions options, ILoggerFactory logs)
    {
        (this.options, this.logs, log) = (options, logs, logs.CreateLogger("ClusterSolver.Coordinator"));
        Address = options.Listen;
        core = new ServiceCollection().AddSingleton(options).AddSingleton(options.Time).AddSingleton(log)
            .AddSingleton<ILedger>(
                _ => options.Nats is { } nats ? new JetStreamLedger(nats) : new EmbeddedLedger(options.DataFolder))
            .AddSingleton<Registry>().AddSingleton<RequestStore>().AddSingleton<StorageMonitor>().AddSingleton<Scheduler>()
            .AddSingleton<LeaseMonitor>().AddSingleton<AnswerReceiver>().AddSingleton<WorkerSessions>()
            .AddSingleton<RetentionService>()
            .AddSingleton<SweepStatusQuery>().AddSingleton<SweepManager>().AddSingleton<RequestAuthorizer>()
            .AddSingleton<ClusterMetrics>()
            .AddSingleton<Archiver>().AddSingleton<EngineUpgrade>().BuildServiceProvider();
    }

    /// <summary>Where clients and workers connect.</summary>
    public Uri Address { get; private set; }

    public Uri? WebAddress { get; private set; }

    /// <summary>Ends only if the coordinator breaks down, which a supervisor should see as an exit and not as a hang.</summary>
    public Task Breakdown => Task.WhenAny([.. loops, RewoundAsync()]).Unwrap();

    /// <exception cref="InputException">The options are unsafe or cannot work.</exception>
    /// <exception cref="IOException">NATS is out of reach.</exception>
    public static async Task<CoordinatorHost> StartAsync(
        CoordinatorOptions options, ILoggerFactory logs, CancellationToken cancellation)
    {
        List<string> warnings = Listeners.Check(options);
        CoordinatorHost host = new(options, logs);
        try
        {
            warnings.ForEach(host.log.RiskyConfiguration);
            await host.OpenLedgerAsync(cancellation);
            await host.ListenAsync(cancellation);
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>A stream for a worker in this process, which needs no socket, token or certificate.</summary>
    public AsyncDuplexStreamingCall<Wire.WorkRequest, Wire.WorkResponse> ConnectWorker(CancellationToken cancellation) =>
        LocalCall.Start(Get<WorkerSessions>(), cancellation, stopping.Token);

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await Task.WhenAll(servers.Select(server => server.StopAsync()));
        await Task.WhenAll(loops).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Get<Registry>().Locked(() => Get<Archiver>().Idle);
        using (CancellationTokenSource timeLimit = new(TimeSpan.FromSeconds(2)))
        {
            await Get<RetentionService>().RecordEndingsAsync(timeLimit.Token).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing);
        }

        foreach (WebApplication server in servers)
        {
            await server.DisposeAsync();
        }

        await core.DisposeAsync();
        stopping.Dispose();
    }

    internal T Get<T>()
        where T : notnull => core.GetRequiredService<T>();

    private async Task RewoundAsync() => throw new LedgerException(await Get<ILedger>().Rewound);

    private async Task OpenLedgerAsync(CancellationToken cancellation)
    {
        (Registry registry, Scheduler scheduler, Archiver archiver) = (Get<Registry>(), Get<Scheduler>(), Get<Archiver>());
        CancellationToken stopped = stopping.Token;
        await Get<ILedger>().OpenAsync(registry.Apply, cancellation);
        await Get<EngineUpgrade>().TakeOverAsync(cancellation);
        string where = options.Nats is { } nats ? $"NATS at {nats}" : Path.GetFullPath(options.DataFolder);
        List<Task> planning = [];
        lock (registry.Lock)
        {
            registry.Changed += scheduler.Update;
            registry.Changed += work => archiver.StartIfDue(work, stopped);
            foreach (Work work in registry.ActiveWorks)
            {
                // Blocks that were only replayed say nothing of the rate.
                work.JobRate = new(options.Time);
                planning.Add(Get<RequestStore>().Plan(work));
            }

            log.LedgerOpened(where, registry.Submissions.Count, registry.StoredBytes);
        }

        // Progress is counted from the plans, and the first client to ask should not be told that there is none.
        await Task.WhenAll(planning).WaitAsync(TimeSpan.FromSeconds(10), options.Time, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        AddGauges(registry, scheduler, Get<StorageMonitor>());
        loops = [Get<LeaseMonitor>().RunAsync(stopped), Get<EngineUpgrade>().RunAsync(stopped),
            .. Get<RetentionService>().Start(stopped)];
    }

    private void AddGauges(Registry registry, Scheduler scheduler, StorageMonitor storage)
    {
        Gauge("workers", "Workers connected", () => scheduler.Workers.Count);
        Gauge("worker.threads", "Their computing threads", () => scheduler.Threads);
        Gauge("sweeps.unfinished", "Sweeps that have not ended", () => registry.Submissions.Values.Count(one => one.End is null));
        Gauge("storage.used.bytes", "Bytes of requests and blocks in the ledger", () => registry.StoredBytes);
        Gauge("storage.quota.bytes", "The storage quota", () => options.QuotaBytes);
        Gauge("paused", "1 while results cannot be stored", () => storage.PauseReason is null ? 0 : 1);

        void Gauge(string name, string about, Func<long> read) =>
            Get<ClusterMetrics>().AddGauge(name, about, () => registry.Locked(read));
    }

    private async Task ListenAsync(CancellationToken cancellation)
    {
        Address = await ServeAsync(options.Listen, HttpProtocols.Http2, RpcServer.Build, "--listen", cancellation);
        if (options.ServesWeb)
        {
            try
            {
                WebAddress = await ServePageAsync(options.Web ?? new($"http://127.0.0.1:{CoordinatorOptions.DefaultWebPort}"));
            }
            catch (InputException error) when (options.Web is null && error.Field == "--web")
            {
                WebAddress = await ServePageAsync(new("http://127.0.0.1:0"));
            }

            Get<ClusterMetrics>().Announce();
            string page = Listeners.Text(WebAddress);
            log.ServingPage(page);
        }

        string address = Listeners.Text(Address);
        log.Listening(address);

        Task<Uri> ServePageAsync(Uri url) => ServeAsync(
            url, url.Scheme == Uri.UriSchemeHttps ? HttpProtocols.Http1AndHttp2 : HttpProtocols.Http1,
            builder => HttpServer.Build(builder, options.Page), "--web", cancellation);
    }

    private Task<Uri> ServeAsync(
        Uri url, HttpProtocols protocols, Func<WebApplicationBuilder, WebApplication> build, string option,
        CancellationToken cancellation)
    {
        WebApplicationBuilder builder = Listeners.Builder(url, protocols, options, logs);
        builder.Services.AddSingleton(options).AddSingleton(log).AddSingleton(Get<SweepManager>()).AddSingleton(
            Get<SweepStatusQuery>())
            .AddSingleton(Get<RequestAuthorizer>()).AddSingleton(Get<WorkerSessions>())
            .AddHealthChecks().AddCheck("ledger", () => Get<ILedger>().IsReachable && !stopping.IsCancellationRequested
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy());
        servers.Add(build(builder));
        return Listeners.StartAsync(servers[^1], url, option, cancellation);
    }
}
