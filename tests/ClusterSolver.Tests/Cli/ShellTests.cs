using System.Runtime.Loader;
using ClusterSolver.Models;

namespace ClusterSolver.Tests.Cli;

/// <summary>The command line among locales, pipes, terminals and disks.</summary>
[Trait("Speed", "Slow")]
public sealed class ShellTests
{
    private static string Command => $"'{Tool.Dotnet}' '{Tool.Assembly}' sweep column";

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public void NothingDependsOnTheLocale(string locale)
    {
        Finished run = Tool.RunWith(
            new Dictionary<string, string> { ["LC_ALL"] = locale }, "sweep", "column", "β=1,5", "alpha=0.5", "K=INF");
        Assert.StartsWith("beta,alpha,k,p_cr,p_ratio,length_factor,status\n1,0.5,inf,39.478417604", run.Succeeded());
        Assert.Equal("2 beta = 2 points", run.Error.Trim());
    }

    [Fact]
    public void AClosedPipeEndsQuietly()
    {
        Finished run = Child.Run(Needs.Program("bash"), ["-o", "pipefail", "-c", $"{Command} k=1..1e12:1 | head -n 2"]);
        Assert.Equal(
            (2, "1,000,000,000,000 k = 1,000,000,000,000 points"), (run.Succeeded().Count(c => c == '\n'), run.Error.Trim()));
    }

    [Theory]
    [InlineData("-o")]
    [InlineData(">")]
    public void ASweepThatWouldFillTheDiskIsRefused(string way)
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        using var scratch = new Scratch();

        // The file size limit keeps the disk safe if the check is ever lost.
        Finished run =
            Child.Run(Needs.Program("bash"), ["-c", $"ulimit -f 1000; {Command} k=1..1e15:1 {way} big.csv"], scratch.Root,
            new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" });
        Assert.Matches("big.csv would take about .* GB, and its disk has .* GB free", run.Error);
        Assert.Equal(2, run.Exit);
    }

    [Fact]
    public void MillionsOfRowsAreNotPrintedToATerminalUnasked()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        Finished run = Child.Run(Needs.Program("script"), ["-qec", $"{Command} k=1..2e6:1 < /dev/null", "/dev/null"]);
        Assert.Contains("This would print 2,000,000 rows to the terminal.", run.Output);
        Assert.Equal(2, run.Exit);
    }

    [Theory]
    [InlineData("outputs: {y: 50% * 2}", false)]
    [InlineData("units: {force: N, length: m}\noutputs: {y: 1 ft}", true)]
    public void OnlyAModelWithUnitsLoadsTheirLibrary(string text, bool loads)
    {
        var context = new Watcher();
        Type model = context.LoadFromAssemblyPath(typeof(Model).Assembly.Location).GetType(typeof(Model).FullName!)!;
        model.GetMethod(nameof(Model.Parse))!.Invoke(null, [text, "model"]);
        Assert.Equal(loads, context.Asked.Contains("UnitsNet"));
    }

    private sealed class Watcher : AssemblyLoadContext
    {
        public List<string?> Asked { get; } = [];

        protected override System.Reflection.Assembly? Load(System.Reflection.AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return null;
        }
    }
}
