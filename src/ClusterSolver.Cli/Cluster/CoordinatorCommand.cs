using System.CommandLine;
using System.Runtime.CompilerServices;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Cli.Running;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Models;
using ClusterSolver.Web;
using ClusterSolver.Worker;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Cli.Cluster;

internal sealed class CoordinatorCommand : Command
{
    private readonly Option<bool> withWorker = new("--with-worker") { Description = "Compute in this process too." };
    private readonly Option<int?> threads =
        new("--threads") { Description = "That worker's threads. All cores by default.", HelpName = "N" };
    private readonly Option<bool> insecure = new("--insecure") { Description = "Listen beyond loopback even without tokens." };
    private readonly Option<string[]> webHosts = new("--web-host")
    {
        Description = "One more name by which browsers reach the page. Also CLUSTERSOLVER_WEB_HOSTS.",
        HelpName = "NAME",
    };

    private readonly Option<string> listen, web, data, clientToken, workerToken, certificate, key, quota, retention, lease;
    private readonly NatsOptions nats;
    private readonly LogOptions logging;

    public CoordinatorCommand()
        : base("coordinator", "Take sweeps from clients, share them among workers, keep the results and serve the web page.")
    {
        listen = this.Add(
            "--listen", "URL", $"The gRPC address, for clients and workers. {CoordinatorOptions.DefaultListen} by default.");
        web = this.Add("--web", "URL", "The address of the page, probes and metrics, or off. http://127.0.0.1:7412 by default.");
        Add(webHosts);
        data = this.Add("--data", "DIR", $"The ledger's folder. {CoordinatorOptions.DefaultFolder} by default.");
        Add(withWorker);
        Add(threads);
        quota = this.Add("--quota", "SIZE", "Pause when the ledger holds this much. 50GB by default.");
        retention = this.Add("--retention", "TIME", "Delete a sweep this long after it ends. 7d by default.");
        lease = this.Add("--lease", "TIME", "Give a worker's jobs to others when it is silent this long. 15s by default.");
        clientToken =
            this.Add("--client-token-file", "FILE", "Holds the token that clients must give. Also CLUSTERSOLVER_CLIENT_TOKEN.");
        workerToken =
            this.Add("--worker-token-file", "FILE", "Holds the token that workers must give. Also CLUSTERSOLVER_WORKER_TOKEN.");
        certificate = this.Add("--tls-cert", "FILE", "The certificate for https addresses, in PEM.");
        key = this.Add("--tls-key", "FILE", "Its private key, in PEM.");
        Add(insecure);
        nats = new(this);
        logging = new(this);

        // The page's routes are built by reflection, which native code lacks.
        SetAction(RuntimeFeature.IsDynamicCodeSupported ? RunAsync : Refuse);
    }

    private static Task Refuse(ParseResult parsed, CancellationToken stop) =>
        throw new InputException("The native build has no coordinator. Run the coordinator from the .NET tool or the image.");

    private static Uri Address(string typed) => Settings.Checked(() => Endpoints.Parse(
        typed.Replace("//*", "//0.0.0.0", StringComparison.Ordinal).Replace("//+", "//0.0.0.0", StringComparison.Ordinal)));

    private async Task RunAsync(ParseResult parsed, CancellationToken stop)
    {
        int? workerThreads = parsed.GetValue(withWorker) ? SessionOptions.Threads(parsed.GetValue(threads))
            : parsed.GetValue(threads) is null ? null
            : throw new InputException("--threads needs --with-worker: a coordinator does not compute.");
        using ILoggerFactory logs = logging.Open(parsed);
        await using CoordinatorHost host = await CoordinatorHost.StartAsync(Read(parsed), logs, stop);
        Route own = new("this coordinator", host.ConnectWorker);
        Task running = workerThreads is { } count
            ? new WorkerClient(new([own], count), logs.CreateLogger(WorkerCommand.LogCategory)).RunAsync(stop)
            : Task.Delay(Timeout.Infinite, stop).ContinueWith(_ => { }, TaskScheduler.Default);

        // On standard output, for scripts that ask for port 0.
        Console.WriteLine($"gRPC: {host.Address.GetLeftPart(UriPartial.Authority)}");
        Console.Write(host.WebAddress is { } page ? $"Web page: {page.GetLeftPart(UriPartial.Authority)}\n" : "");
        await await Task.WhenAny(running, host.Breakdown);
    }

    private CoordinatorOptions Read(ParseResult parsed)
    {
        CoordinatorOptions usual = new();
        NatsSettings? shared = nats.Read(parsed);
        return shared is not null && parsed.GetValue(data) is not null
            ? throw new InputException("Give --data or --nats, not both: the ledger is in one place.")
            : new()
            {
                Listen = parsed.GetValue(listen) is { } address ? Address(address) : usual.Listen,
                Web = parsed.GetValue(web) is { } page and not "off" ? Address(page) : null,
                ServesWeb = parsed.GetValue(web) != "off",
                Page = new WebPage(),
                WebHosts = RequestOptions.List(
                    parsed.GetValue(webHosts) is [_, ..] names ? names : Settings.Variable("WEB_HOSTS")?.Split(',')),
                DataFolder = parsed.GetValue(data) is { Length: > 0 } folder ? folder : usual.DataFolder,
                Nats = shared,
                ClientToken = Settings.Token(parsed, clientToken, "CLIENT_TOKEN"),
                WorkerToken = Settings.Token(parsed, workerToken, "WORKER_TOKEN"),
                Insecure = parsed.GetValue(insecure),
                CertificateFile = parsed.GetValue(certificate),
                KeyFile = parsed.GetValue(key),
                QuotaBytes = Settings.Size(parsed, quota) ?? usual.QuotaBytes,
                Retention = Settings.Duration(parsed, retention, leastSeconds: 1) ?? usual.Retention,
                Lease = Settings.Duration(parsed, lease, leastSeconds: 0.5) ?? usual.Lease,
            };
    }
}
