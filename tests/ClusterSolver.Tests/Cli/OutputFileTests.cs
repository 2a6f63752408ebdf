using ClusterSolver.Cli.Terminal;

namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class OutputFileTests
{
    [Fact]
    public async Task ResultsThatCannotTakeTheirNameAreKeptUnderAnother()
    {
        using var scratch = new Scratch();
        string target = scratch.PathOf("out.csv");
        scratch.Write("out-2.csv", "other");
        RunFailedException failed = await Assert.ThrowsAsync<RunFailedException>(() => OutputFile.WriteAsync(target, stream =>
        {
            // No system lets a file replace a folder, as Windows does not let it replace an open file.
            Directory.CreateDirectory(target);
            return stream.WriteAsync("results"u8.ToArray()).AsTask();
        }));
        Assert.EndsWith($"The results are in {scratch.PathOf("out-3.csv")}", failed.Message);
        Assert.Equal(["other", "results"], Directory.GetFiles(scratch.Root).Order().Select(File.ReadAllText));
    }

    [Theory]
    [InlineData(0x8007006D, true)]
    [InlineData(0x800700E8, true)]
    [InlineData(0x80070020, false)]
    public void WindowsHasItsOwnCodesForAClosedPipe(uint code, bool closed) =>
        Assert.Equal(closed, OutputFile.IsClosedPipe(new("", (int)code)));

    [Fact]
    public void CsvForExcelBeginsWithAByteOrderMark()
    {
        using var scratch = new Scratch();
        scratch.Write("p.csv", "β·mark,k\nA,0\n");
        Tool.RunIn(scratch.Root, "sweep", "column", "beta=1", "--points", "p.csv", "--format", "csv-bom", "-o", "o.csv")
            .Succeeded();
        Assert.True(File.ReadAllBytes(scratch.PathOf("o.csv")).AsSpan().StartsWith("\uFEFFβ·mark,k,"u8));
    }
}
