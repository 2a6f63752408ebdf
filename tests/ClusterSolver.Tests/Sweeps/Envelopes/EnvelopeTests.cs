using ClusterSolver.Mechanics;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using static ClusterSolver.Tests.Sweeps.InProcess;

namespace ClusterSolver.Tests.Sweeps.Envelopes;

public class EnvelopeTests
{
    [Fact]
    public void ARigidBraceDoesMostAtMidHeight()
    {
        var row =
            Assert.Single((Request("column", "alpha=0.1..0.9:0.01 k=inf") with { Reduction = new Envelope(true, ["α"]) }).Rows());
        Near.Equal(4 * Math.PI * Math.PI, row.Number("p_cr"), 1e-10);
        Assert.Equal(("0.5", "ok"), (row["p_cr_at_alpha"], row["status"]));
        Assert.DoesNotContain("alpha", row.Keys);
    }

    [Theory]
    [InlineData(false, "alpha", null)]
    [InlineData(true, "beta", 1L)]
    [InlineData(false, "ends,beta", 7L)]
    [InlineData(true, "alpha,beta,ends", 200L)]
    public void ItIsTheExtremeOfThePlainRowsHoweverTheJobsAreCut(bool greatest, string axes, long? jobPoints)
    {
        string[] over = axes.Split(','), kept = [.. new[] { "beta", "alpha", "ends" }.Except(over)];
        SweepRequest plain = Request("column", "beta=1..4@7 alpha=0.05..0.95@31 ends=fixed-free,pinned-pinned,fixed-pinned k=30");
        var groups = plain.Rows().GroupBy(row => string.Join(' ', kept.Select(axis => row[axis]))).ToList();
        var rows = (plain with { Reduction = new Envelope(greatest, over), JobPoints = jobPoints }).Rows();
        Assert.Equal(groups.Select(group => group.Key), rows.Select(row => string.Join(' ', kept.Select(axis => row[axis]))));
        foreach (var (group, row) in groups.Zip(rows))
        {
            foreach (string output in new[] { "p_cr", "length_factor" })
            {
                Assert.Equal(greatest ? group.Max(p => p.Number(output)) : group.Min(p => p.Number(output)), row.Number(output));
                Assert.Equal(row[output], group.Single(p => over.All(axis => p[axis] == row[$"{output}_at_{axis}"]))[output]);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFailedPointLeavesNoNumberAndIsCounted(bool greatest)
    {
        SweepRequest request = Request(Formula("sqrt(a - x)", "a x"), "x=0..4:1 a=2.5,9")
            with
        { Reduction = new Envelope(greatest, ["x"]) };
        var rows = request.Rows();
        Assert.Equal(["2.5", "", "3", "invalid"], rows[0].Values);
        Assert.Equal((greatest ? 3 : Math.Sqrt(5), "ok"), (rows[1].Number("y"), rows[1]["status"]));
        Trouble trouble =
            Assert.Single(Blocks(Planner.Plan(request)).Aggregate(Tally.Clean, (all, block) => all.Then(block.Tally)).Troubles);
        Assert.Equal((PointStatus.Invalid, 2, "a=2.5 x=3"), (trouble.Status, trouble.Count, trouble.FirstPoint));
    }

    [Theory]
    [InlineData(3L)]
    [InlineData(25L)]
    public void ReadingCanResumeAtAnyRow(long jobPoints)
    {
        SweepRequest request = Request(Formula("sin(a * x)", "a x"), "a=1..9:1 x=1..10:1")
            with
        { Reduction = new Envelope(false, ["x"]), JobPoints = jobPoints };
        var all = request.Rows();
        Assert.All(Enumerable.Range(0, 10), first => Assert.Equal(all.Skip(first), request.Rows(first)));
    }

    [Fact]
    public void ManyShortGroupsStillFitTheirBlocks() => Assert.Equal(
        1_500_000,
        Blocks(Planner.Plan(
            Request(Formula("a + x", "a x"), "a=0..1@1500000 x=1,2") with { Reduction = new Envelope(false, ["x"]) }))
            .Sum(block => block.Count));

    [Theory]
    [InlineData("k", "needs k to be an axis")]
    [InlineData("alfa", "Did you mean 'alpha'?")]
    public void ANameThatIsNoAxisIsRefused(string over, string advice) =>
        Assert.Contains(advice, (Request("column", "alpha=0..1@3") with { Reduction = new Envelope(false, [over]) }).Refusal());
}
