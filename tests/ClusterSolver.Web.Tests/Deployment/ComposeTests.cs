using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace ClusterSolver.Web.Tests.Deployment;

[Collection("Deployment")]
public sealed class ComposeTests
{
    private static readonly Dictionary<string, string> Secrets = new()
    {
        ["CLUSTERSOLVER_CLIENT_TOKEN"] = LocalDeployment.ClientToken,
        ["CLUSTERSOLVER_WORKER_TOKEN"] = LocalDeployment.WorkerToken,
        ["CLUSTERSOLVER_NATS_PASSWORD"] = LocalDeployment.NatsPassword,
    };

    [Fact]
    public void NoSecretHasADefault()
    {
        // Assert.All would turn a skip into a failure.
        foreach (string missing in Secrets.Keys)
        {
            Finished refused = Configure(Secrets.Where(secret => secret.Key != missing).ToDictionary());
            Assert.NotEqual(0, refused.Exit);
            Assert.Contains("set it in .env", refused.Error, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void ItsCommandsAndHealthChecksMakeAWorkingCluster()
    {
        _ = Needs.Program("nats-server");
        Dictionary<string, Service> services = new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance)
            .IgnoreUnmatchedProperties().Build().Deserialize<Project>(Configure(Secrets).Succeeded()).Services;
        Assert.True(Version.Parse(services["nats"].Image!.Split(':', '-')[1]) >= new Version(2, 10, 23));
        using var rehearsal = new LocalDeployment();
        foreach (string name in (string[])["nats", "coordinator", "worker", "worker"])
        {
            Service service = services[name];
            foreach (string[] file in service.Volumes.Select(volume => volume.Split(':')).Where(volume => File.Exists(volume[0])))
            {
                rehearsal.Mount(name, file[1], File.ReadAllText(file[0]));
            }

            string[]? probe = service.Healthcheck?.Test[1..];
            Assert.False(probe is not null && rehearsal.Passes(name, probe), $"{name} passes its health check before it runs.");
            Server server = rehearsal.Start(
                name, [.. service.Image is null ? LocalDeployment.Image("ENTRYPOINT") : [], .. service.Command],
                service.Environment);
            if (probe is null)
            {
                server.WaitFor("Joined ");
            }
            else
            {
                rehearsal.AwaitProbe(name, probe);
            }
        }

        rehearsal.AssertServes("coordinator");
        Assert.Contains("ledger:/data:rw", services["nats"].Volumes);
        Assert.NotEmpty(Directory.GetFiles(rehearsal.Localise("nats", "/data"), "*.blk", SearchOption.AllDirectories));
    }

    private static Finished Configure(Dictionary<string, string> variables)
    {
        using var scratch = new Scratch();
        string file = scratch.Write(".env", string.Concat(variables.Select(variable => $"{variable.Key}={variable.Value}\n")));
        return Child.Run(Needs.Program("docker-compose"), ["--env-file", file, "config"]);
    }

    private sealed class Project
    {
        public Dictionary<string, Service> Services { get; set; } = [];
    }

    private sealed class Service
    {
        public string? Image { get; set; }

        public string[] Command { get; set; } = [];

        public string[] Volumes { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];

        public Healthcheck? Healthcheck { get; set; }
    }

    private sealed class Healthcheck
    {
        public string[] Test { get; set; } = [];
    }
}
