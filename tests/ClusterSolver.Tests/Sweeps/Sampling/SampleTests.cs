using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sampling;
using static ClusterSolver.Tests.Sweeps.InProcess;

namespace ClusterSolver.Tests.Sweeps.Sampling;

public class SampleTests
{
    /// <summary>The expected values are SciPy's unscrambled points times 2^17. It takes them in Gray-code order.</summary>
    [Theory]
    [InlineData(0, 1000, 28800)]
    [InlineData(1, 1000, 12672)]
    [InlineData(2, 1000, 67968)]
    [InlineData(127, 1000, 71296)]
    [InlineData(1, 123456, 23953)]
    [InlineData(7, 123456, 60825)]
    [InlineData(40, 123456, 104065)]
    [InlineData(127, 123456, 75971)]
    public void TheDirectionNumbersGiveSobolsPoints(int coordinate, int index, int expected)
    {
        uint digits = new SobolSequence(coordinate, 0).Digits(index ^ (index >> 1));
        Assert.Equal(expected, Enumerable.Range(0, 17).Sum(bit => (int)((digits >> bit) & 1) << (16 - bit)));
    }

    [Fact]
    public void ScramblingKeepsOnePointInEveryBox()
    {
        var rows = Draw(SampleKind.Sobol, 1024).Rows();
        for (int across = 1; across <= 1024; across *= 2)
        {
            Assert.Equal(
                1024, rows.DistinctBy(row => ((int)(row.Number("a") * across), (int)(row.Number("b") * 1024 / across))).Count());
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(1025)]
    public void ALatinHypercubeHasOnePointInEachStratum(int count)
    {
        var rows = Draw(SampleKind.LatinHypercube, count).Rows();
        Assert.All(["a", "b"], name =>
            Assert.Equal(Enumerable.Range(0, count), rows.Select(row => (int)(row.Number(name) * count)).Order()));
    }

    [Theory]
    [InlineData(SampleKind.LatinHypercube)]
    [InlineData(SampleKind.Random)]
    public void CoordinatesAreUniformAndIndependent(SampleKind kind)
    {
        int[] cells = [.. Draw(kind, 10000).Rows().CountBy(
            row => ((int)(row.Number("a") * 10), (int)(row.Number("b") * 10))).Select(c => c.Value)];
        Assert.Equal(100, cells.Length);

        // Chi-squared with 81 to 99 degrees of freedom, between its 0.1% points.
        Assert.InRange(cells.Sum(count => (count - 100) * (count - 100) / 100.0), 47, 149);
    }

    [Theory]
    [InlineData(SampleKind.Sobol)]
    [InlineData(SampleKind.LatinHypercube)]
    [InlineData(SampleKind.Random)]
    public void OnlyTheSeedChangesThePoints(SampleKind kind)
    {
        SweepRequest request = Request(Formula("a + b", "a b"), "a=lognormal:3,1 b=triangular:0,1,5")
            with
        { Sample = new(kind, 300, 5) };
        Assert.Equal(request.Rows(), (request with { JobPoints = 1 }).Rows());
        Assert.Equal(request.Rows(), (request with { JobPoints = 37 }).Rows());
        Assert.Empty(request.Rows().Select(row => row["a"]).Intersect(
            (request with { Sample = new(kind, 300, 6) }).Rows().Select(row => row["a"])));
    }

    [Fact]
    public void AxesMultiplyTheSampleAndColumnsKeepTheirOrder()
    {
        var rows = (Request("column", "ends=fixed-free,fixed-fixed beta=1..5 alpha=0.4 k=0..100")
            with
        { Sample = new(SampleKind.Sobol, 8, 1) }).Rows();
        Assert.Equal(["ends", "beta", "alpha", "k", "p_cr"], rows[0].Keys.Take(5));
        Assert.Equal(rows[..8].Select(row => row["k"]), rows[8..].Select(row => row["k"]));
        Assert.Equal(
            rows[11], Request("column", string.Join(' ', rows[11].Take(4).Select(cell => $"{cell.Key}={cell.Value}"))).Rows()[0]);
    }

    [Fact]
    public void ASampleCanBeSummarised() =>
        Near.Equal(0.25, (Draw(SampleKind.Sobol, 65536) with { Reduction = new Summary() }).Rows()[0].Number("mean"), 1e-5);

    [Fact]
    public void SamplesAndDistributionsNeedEachOther()
    {
        Assert.Contains(
            "at least one distribution", (Request("column", "k=1,2") with { Sample = new(SampleKind.Sobol, 8, 1) }).Refusal());
        Assert.Contains("--sample", Request("column", "k=normal:50,1").Refusal());
    }

    private static SweepRequest Draw(SampleKind kind, int count) =>
        Request(Formula("a * b", "a b"), "a=0..1 b=uniform:0,1") with { Sample = new(kind, count, 1) };
}
