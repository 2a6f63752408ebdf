using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using Grpc.Core;

namespace ClusterSolver.Cluster.Tests.Security;

public class SecurityTests
{
    private const string ClientToken = "for-clients-0123", WorkerToken = "for-workers-4567";

    [Theory]
    [InlineData("http://0.0.0.0:0", null, null, null, "needs a client token and a separate worker token")]
    [InlineData("http://[::]:0", null, "a", null, "needs a client token and a separate worker token")]
    [InlineData("http://127.0.0.1:0", "http://0.0.0.0:0", null, "b", "needs a client token and a separate worker token")]
    [InlineData("http://0.0.0.0:0", null, "a", "a", "are the same")]
    [InlineData("https://127.0.0.1:0", null, null, null, "needs a certificate")]
    public void AnUnsafeSetUpIsRefusedBeforeAnythingListens(
        string listen, string? web, string? client, string? worker, string words)
    {
        CoordinatorOptions options =
            new() { Listen = new(listen), Web = web is null ? null : new(web), ClientToken = client, WorkerToken = worker };
        Assert.Contains(words, Assert.Throws<InputException>(() => Listeners.Check(options)).Message);
    }

    [Fact]
    public void ARiskySetUpIsWarnedOf()
    {
        CoordinatorOptions open = new() { Listen = new("http://0.0.0.0:0") };
        Assert.Empty(Listeners.Check(new()));
        Assert.Contains("--insecure", Listeners.Check(open with { Insecure = true }).Single());
        Assert.Contains("no TLS", Listeners.Check(open with { ClientToken = "a", WorkerToken = "b" }).Single());
    }

    [Theory]
    [InlineData(null, StatusCode.Unauthenticated, StatusCode.Unauthenticated)]
    [InlineData("for-clients-012", StatusCode.Unauthenticated, StatusCode.Unauthenticated)]
    [InlineData(ClientToken, StatusCode.OK, StatusCode.PermissionDenied)]
    [InlineData(WorkerToken, StatusCode.PermissionDenied, StatusCode.OK)]
    public async Task EachTokenOpensOnlyItsOwnDoor(string? token, StatusCode asClient, StatusCode asWorker)
    {
        await using Rig rig =
            await Rig.StartAsync(options => options with { ClientToken = ClientToken, WorkerToken = WorkerToken });
        Wire.SweepService.SweepServiceClient stub = new(rig.Connect(token));
        using ScriptedWorker worker = new(rig.Connect(token));
        Assert.Equal(asClient, await CodeAsync(async () => await stub.ListSweepsAsync(new())));
        Assert.Equal(
            asClient == StatusCode.OK ? StatusCode.NotFound : asClient,
            await CodeAsync(() => stub.StreamResults(new()).ResponseStream.MoveNext()));
        Assert.Equal(asWorker, await CodeAsync(() => worker.JoinAsync()));
    }

    [Fact]
    public async Task AClientTokenAloneDoesNotLeaveTheWorkersDoorOpen()
    {
        await using Rig rig = await Rig.StartAsync(options => options with { ClientToken = ClientToken });
        using ScriptedWorker worker = new(rig.Connect(ClientToken));
        await Expect.RefusedAsync(StatusCode.PermissionDenied, "no worker token", () => worker.JoinAsync());
    }

    [Fact]
    public void TlsAndTokensWorkEndToEndAndNoTokenIsLogged()
    {
        using Scratch scratch = new();
        Certificates own = Certificates.Create(scratch, "own"), other = Certificates.Create(scratch, "other");
        string workerFile = scratch.Write("worker", WorkerToken + "\n");
        using LiveCluster cluster = new(
            ["--tls-cert", own.Certificate, "--tls-key", own.Key, "--worker-token-file", workerFile, "--log-format", "json"],
            new Dictionary<string, string>
            {
                ["CLUSTERSOLVER_CLIENT_TOKEN"] = ClientToken,
                ["CLUSTERSOLVER_CA_FILE"] = own.Authority,
            });
        Server worker = cluster.AddWorker("--token-file", workerFile);
        Near.Equal(
            Math.PI * Math.PI, Csv.Number(Csv.Parse(cluster.Run("sweep", "column", "beta=1").Succeeded())[0]["p_cr"]), 1e-12);

        (Finished Run, string Words)[] refusals =
        [
            (cluster.Run("list", "--ca-file", other.Authority), "No secure connection"),
            (cluster.Run("worker", "--token-file", workerFile, "--ca-file", other.Authority), "--ca-file"),
            (cluster.Run("worker", "--token-file", scratch.Write("client", ClientToken)), "may not act as a worker"),
        ];
        Assert.All(refusals, refusal =>
            Assert.True(refusal.Run.Exit == 1 && refusal.Run.Error.Contains(refusal.Words), refusal.Run.Error));
        Assert.DoesNotMatch(
            $"{ClientToken}|{WorkerToken}",
            cluster.Coordinator.Log + worker.Log + string.Concat(refusals.Select(one => one.Run.Error)));

        var accepted = System.Text.Json.Nodes.JsonNode.Parse(cluster.Coordinator.WaitFor("(.*accepted.*)"))!;
        Assert.Equal((20, "column"), ((int)accepted["EventId"]!, (string?)accepted["State"]!["Model"]));
    }

    [Fact]
    public async Task NatsTakesCredentialsAndTls()
    {
        using Scratch scratch = new();
        Certificates own = Certificates.Create(scratch, "own");
        using NatsCluster nats = new(settings: $$"""
            authorization { user: solver, password: right-password }
            tls { cert_file: '{{own.Certificate}}', key_file: '{{own.Key}}',
                  ca_file: '{{own.Authority}}', verify: true, timeout: 30 }
            """);
        await using Rig rig = await Rig.StartAsync(options => With(options, "right-password", own.Authority), workers: 1);
        await Squares.CheckAsync(await rig.Client.SubmitAsync(Squares.Sweep(1000)), 1000);

        foreach ((string password, string authority) in
            new[] { ("wrong-password", own.Authority), ("right-password", Certificates.Create(scratch, "other").Authority) })
        {
            LedgerException refusal =
                await Assert.ThrowsAsync<LedgerException>(() => rig.RestartAsync(options => With(options, password, authority)));
            Assert.Contains("Cannot connect to NATS at 127.0.0.1", refusal.Message);
            Assert.DoesNotContain("-password", refusal.Message + rig.Log);
        }

        CoordinatorOptions With(CoordinatorOptions options, string password, string authority) => options with
        {
            Nats = new(nats.Urls.Replace("nats://", $"nats://solver:{password}@"))
            {
                AuthorityFile = authority,
                CertificateFile = own.Certificate,
                KeyFile = own.Key,
            },
        };
    }

    private static async Task<StatusCode> CodeAsync(Func<Task> call) =>
        await Record.ExceptionAsync(call) is { } error ? Assert.IsType<RpcException>(error).StatusCode : StatusCode.OK;
}
