namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public class OnAClusterTests
{
    [Fact]
    public void AStudyOfTablesWritesTheSameBytesThroughACluster()
    {
        using Scratch scratch = new();
        using LiveCluster cluster = new(["--with-worker", "--threads", "2"]);
        string study = scratch.Write("study.yaml", """
            studies:
              - {table: column, axes: {k: "0,300", beta: "1,3"}, outputs: p_cr, tolerance: 1%, fit: 3, output: t.html}
              - {table: braced, axes: {braces: "1..3:1"}, find: k=0..1e4, where: p_ratio>=(braces+1)^2, output: t.tex}
              - {table: dalal-2, refine: 100, output: t.parquet}
            """);
        Tool.Run("run", study, "-o", scratch.PathOf("here")).Succeeded();
        cluster.Run("run", study, "-o", scratch.PathOf("there")).Succeeded();
        Assert.Matches("1,?602,?801", cluster.Run("list").Succeeded());
        foreach (string file in (string[])["t.parquet", "t.html", "t.tex"])
        {
            byte[] here = File.ReadAllBytes(scratch.PathOf($"here/{file}"));
            Assert.True(here.AsSpan().SequenceEqual(File.ReadAllBytes(scratch.PathOf($"there/{file}"))), file);
        }
    }
}
