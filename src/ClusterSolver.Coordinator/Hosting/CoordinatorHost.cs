using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Coordinator.Ledgers.Embedded;
using ClusterSolver.Coordinator.Ledgers.JetStream;
using ClusterSolver.Coordinator.Rpc;
using ClusterSolver.Coordinator.Scheduling;
using ClusterSolver.Coordinator.State;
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
    private Task[] rounds = [];

    private CoordinatorHost(CoordinatorOptions options, ILoggerFactory logs)
    {
        (this.options, this.logs, log) = (options, logs, logs.CreateLogger("ClusterSolver.Coordinator"));
        Address = options.Listen;
        core = new ServiceCollection().AddSingleton(options).AddSingleton(options.Time).AddSingleton(log)
            .AddSingleton<ILedger>(
                _ => options.Nats is { } nats ? new JetStreamLedger(nats) : new EmbeddedLedger(options.DataFolder))
            .AddSingleton<Registry>().AddSingleton<RequestStore>().AddSingleton<Storage>().AddSingleton<Scheduler>()
            .AddSingleton<Watchman>().AddSingleton<Intake>().AddSingleton<WorkerSessions>().AddSingleton<Janitor>()
            .AddSingleton<SweepBoard>().AddSingleton<SweepDesk>().AddSingleton<Doorman>().AddSingleton<ClusterMetrics>()
            .AddSingleton<Archiver>().AddSingleton<EngineUpgrade>().BuildServiceProvider();
    }

    /// <summary>Where clients and workers connect.</summary>
    public Uri Address { get; private set; }

    public Uri? WebAddress { get; private set; }

    /// <summary>Ends only if the coordinator breaks down, which a supervisor should see as an exit and not as a hang.</summary>
    public Task Breakdown => Task.WhenAny([.. rounds, RewoundAsync()]).Unwrap();

    /// <exception cref="InputException">The options are unsafe or cannot work.</exception>
    /// <exception cref="IOException">NATS is out of reach.</exception>
    public static async Task<CoordinatorHost> StartAsync(
        CoordinatorOptions options, ILoggerFactory logs, CancellationToken cancellation)
    {
        List<string> warnings = Listeners.Check(options);
        CoordinatorHost host = new(options, logs);
        try
        {
            warnings.ForEach(host.log.RiskySetUp);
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
        await Task.WhenAll(rounds).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ArchivingAsync();
        using (CancellationTokenSource patience = new(TimeSpan.FromSeconds(2)))
        {
            await Get<Janitor>().RecordEndingsAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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

    private Task ArchivingAsync()
    {
        lock (Get<Registry>().Gate)
        {
            return Get<Archiver>().Idle;
        }
    }

    private async Task OpenLedgerAsync(CancellationToken cancellation)
    {
        (Registry registry, Scheduler scheduler, Archiver archiver) = (Get<Registry>(), Get<Scheduler>(), Get<Archiver>());
        CancellationToken stopped = stopping.Token;
        await Get<ILedger>().OpenAsync(registry.Apply, cancellation);
        await Get<EngineUpgrade>().TakeOverAsync(cancellation);
        string where = options.Nats is { } nats ? $"NATS at {nats}" : Path.GetFullPath(options.DataFolder);
        List<Task> planning = [];
        lock (registry.Gate)
        {
            registry.Changed += scheduler.Reconsider;
            registry.Changed += work => archiver.Reconsider(work, stopped);
            foreach (Work work in registry.Wanted)
            {
                // Blocks that were only replayed say nothing of the rate.
                work.JobRate = new();
                planning.Add(Get<RequestStore>().Plan(work));
            }

            log.LedgerOpened(where, registry.Submissions.Count, registry.StoredBytes);
        }

        // Progress is counted from the plans, and the first client to ask should not be told that there is none.
        await Task.WhenAll(planning).WaitAsync(TimeSpan.FromSeconds(10), cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Get<ClusterMetrics>().Observe(registry, scheduler, Get<Storage>(), options);
        rounds = [Get<Watchman>().RunAsync(stopped), Get<EngineUpgrade>().RunAsync(stopped), .. Get<Janitor>().Start(stopped)];
    }

    private async Task ListenAsync(CancellationToken cancellation)
    {
        Address = await ServeAsync(options.Listen, HttpProtocols.Http2, RpcSite.Build, "--listen", cancellation);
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
            url, url.Scheme == Uri.UriSchemeHttps ? HttpProtocols.Http1AndHttp2 : HttpProtocols.Http1, WebSite.Build, "--web",
            cancellation);
    }

    private Task<Uri> ServeAsync(
        Uri url, HttpProtocols protocols, Func<WebApplicationBuilder, WebApplication> build, string option,
        CancellationToken cancellation)
    {
        WebApplicationBuilder builder = Listeners.Builder(url, protocols, options, logs);
        builder.Services.AddSingleton(options).AddSingleton(log).AddSingleton(Get<SweepDesk>()).AddSingleton(Get<SweepBoard>())
            .AddSingleton(Get<Doorman>()).AddSingleton(Get<WorkerSessions>())
            .AddHealthChecks().AddCheck("ledger", () => Get<ILedger>().IsReachable && !stopping.IsCancellationRequested
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy());
        servers.Add(build(builder));
        return Listeners.StartAsync(servers[^1], url, option, cancellation);
    }
}
