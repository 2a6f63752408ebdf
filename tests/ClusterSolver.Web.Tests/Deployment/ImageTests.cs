namespace ClusterSolver.Web.Tests.Deployment;

[Collection("Deployment")]
public sealed class ImageTests
{
    private static readonly string[] Command = [.. LocalDeployment.Image("ENTRYPOINT"), .. LocalDeployment.Image("CMD")];

    private static readonly Dictionary<string, string> Tokens = new()
    {
        ["CLUSTERSOLVER_CLIENT_TOKEN"] = LocalDeployment.ClientToken,
        ["CLUSTERSOLVER_WORKER_TOKEN"] = LocalDeployment.WorkerToken,
    };

    private static IEnumerable<string[]> Copies =>
        LocalDeployment.Instructions("COPY").Where(copy => copy[0] != '-').Select(copy => copy.Split(' '));

    [Fact]
    public void TheDockerfileIsSoundAndIsNotRoot()
    {
        string linter = Path.Combine(Needs.NodePackage("dockerfile-utils"), "bin", "dockerfile-utils");
        Assert.Equal("", Child.Run(Needs.Program("node"), [linter, "lint", "deploy/Dockerfile"]).Succeeded());
        Assert.Matches(@"^[1-9]\d*:[1-9]\d*$", LocalDeployment.Instructions("USER").Last());
        string[] sources = [.. Copies.SelectMany(copy => copy[..^1])];
        Assert.All(sources, source => Assert.True(Path.Exists(Checkout.PathOf(source)), source));
        Assert.Empty(sources.Intersect(File.ReadLines(Checkout.PathOf(".dockerignore"))));
    }

    /// <summary>It compiles everything afresh, so it runs only when asked for.</summary>
    [Fact(Explicit = true)]
    [Trait("Runs", "OnRequest")]
    public void TheFilesThatAreCopiedBuildTheProgram()
    {
        using var scratch = new Scratch();
        foreach (string[] copy in Copies)
        {
            Child.Run("cp", ["-r", .. copy[..^1], scratch.PathOf(copy[^1])]).Succeeded();
        }

        Child.Run("sh", ["-c", LocalDeployment.Instructions("RUN").First()], scratch.Root).Succeeded();
        string program = scratch.PathOf($"published/{Command[0]}.dll");
        Assert.Contains("9.8696", Child.Run(Tool.Dotnet, [program, "solve", "column"]).Succeeded(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheImagesOwnCommandServesAndASlurmJobJoinsItAndLeavesOnItsSignal()
    {
        using var rehearsal = new LocalDeployment();
        rehearsal.Start("head", Command, Tokens).WaitFor("gRPC: ");
        Directory.CreateDirectory(rehearsal.Scratch.PathOf(".config/clustersolver"));
        rehearsal.Scratch.Write(".config/clustersolver/worker-token", $"{LocalDeployment.WorkerToken}\n");
        string script = Checkout.PathOf("deploy/slurm/worker.sbatch");
        Server job = rehearsal.Start("node12", [script], new Dictionary<string, string>
        {
            ["CLUSTERSOLVER_SERVER"] = "http://head:7411",
            ["HOME"] = rehearsal.Scratch.Root,
            ["SLURM_CPUS_PER_TASK"] = "3",
            ["SLURM_JOB_ID"] = "4711",
            ["SLURMD_NODENAME"] = "node12",
        });
        job.WaitFor("Joined .* as node12-4711 with 3 threads");
        rehearsal.AssertServes("head");

        string signal = File.ReadLines(script).Single(line => line.StartsWith("#SBATCH --signal=B:", StringComparison.Ordinal));
        job.Signal(signal.Split(':', '@')[1]);
        Assert.Equal(0, job.WaitForExit());
    }
}
