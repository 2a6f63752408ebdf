using System.Text.RegularExpressions;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using static ClusterSolver.Sweeps.Requests.SensitivityMethod;
using static ClusterSolver.Tests.Sweeps.Sensitivities.Study;

namespace ClusterSolver.Tests.Sweeps.Sensitivities;

public class StudyPlanTests
{
    public static TheoryData<SensitivityMethod> Sampled => [Sobol, Morris, MonteCarlo];

    [Theory]
    [MemberData(nameof(Sampled))]
    public void CuttingJobsElsewhereChangesOnlyTheRounding(SensitivityMethod method)
    {
        SweepRequest request = Of(method, "column", "R=0,5 beta=1..5 k=loguniform:1,100", 500);
        foreach (var (whole, cut) in request.Rows().Zip((request with { JobPoints = 37 }).Rows()))
        {
            Assert.All(whole.Keys.Except(["output", "parameter", "histogram"]), name =>
                Near.Equal(whole.Number(name), cut.Number(name), 1e-9, 1e-12, name));
        }
    }

    [Theory]
    [InlineData(Sobol, 50L)]
    [InlineData(Morris, 50L)]
    [InlineData(MonteCarlo, 150L)]
    [InlineData(Local, 3L)]
    public void ReadingCanResumeAtAnyRow(SensitivityMethod method, long jobPoints)
    {
        SweepRequest request = OfFormula(method, "a * sin(x)", method == Local ? "a=1..5:1 x=2" : "a=1..5:1 x=0..3", 64)
            with
        { JobPoints = jobPoints };
        var all = request.Rows();
        Assert.All(Enumerable.Range(0, all.Count + 1), first => Assert.Equal(all.Skip(first), request.Rows(first)));
    }

    [Theory]
    [MemberData(nameof(Sampled))]
    public void AJobsBitsDependOnNothingElseThatItsRunnerDid(SensitivityMethod method)
    {
        Plan plan = Planner.Plan(Of(method, "column", "R=0,5 beta=1..5 k=0..100", 5000));
        IJobRunner used = plan.CreateRunner();
        Run(used, new(plan.Points - 7, 2));
        Run(used, plan.Job(plan.JobCount - 1));
        Assert.Equal(Run(plan.CreateRunner(), plan.Job(0)), Run(used, plan.Job(0)));

        byte[] Run(IJobRunner runner, JobRange range)
        {
            byte[] payload = new byte[plan.PayloadSize(range)];
            runner.Run(range, payload, TestContext.Current.CancellationToken);
            return payload;
        }
    }

    [Theory]
    [MemberData(nameof(Sampled))]
    public void BlocksDoNotGrowWithTheSample(SensitivityMethod method)
    {
        Plan plan = Planner.Plan(Of(method, "column", "beta=1..5 k=0..100", 3_000_000_001));
        long straddling = plan.Points / 16 / plan.JobSize;
        Assert.All(
            [0, straddling], job => Assert.InRange(plan.PayloadSize(plan.Job(job)), 1, Block.MostBytes - Block.ChecksumSize));
    }

    [Fact]
    public void FailedPointsAreCountedAndTheFirstIsNamed()
    {
        // Each scrambling has exactly one point in each 64th of the range.
        string message = OfFormula(MonteCarlo, "sqrt(x - 0.25) * a", "a=3 x=0..1").Refusal();
        Assert.Contains("256 of its 1024 points", message);
        Assert.InRange(Csv.Number(Regex.Match(message, "a=3 x=([^,]+),").Groups[1].Value), 0, 0.25);
    }

    [Theory]
    [MemberData(nameof(Sampled))]
    public void AnInfinitePointStopsAStudyToo(SensitivityMethod method) =>
        Assert.Contains("x=0, where y is infinite", OfFormula(method, "a / x", "a=1..2 x=choice:0,1,2").Refusal());

    [Theory]
    [InlineData(Sobol, "beta=2", 64, "at least one distribution")]
    [InlineData(Sobol, "beta=1..2 beta=3", 64, "given twice")]
    [InlineData(Sobol, "beta=1..2 β=1..3", 64, "given twice")]
    [InlineData(Sobol, "beta=1..2", -1, "--samples")]
    [InlineData(MonteCarlo, "beta=1..2", long.MaxValue, "--samples")]
    [InlineData(Morris, "alpha=normal:0.5,0.2", 64, "alpha=normal:0.5,0.2,0..1")]
    [InlineData(Local, "beta=1..2", 64, "works at points")]
    [InlineData((SensitivityMethod)9, "beta=1..2", 64, "must be sobol")]
    public void MistakesAreRefused(SensitivityMethod method, string axes, long samples, string advice) =>
        Assert.Contains(advice, Of(method, "column", axes, samples).Refusal());

    [Fact]
    public void AnOptionOfAnotherMethodIsRefused()
    {
        SweepRequest request = Of(Morris, "column", "beta=1..2");
        Assert.Contains("--method sobol", request.With(study => study with { SecondOrder = true }).Refusal());
        Assert.Contains("--method local", request.With(study => study with { WithRespectTo = ["k"] }).Refusal());
        Assert.Contains("--method monte-carlo", request.With(study => study with { Probability = "k>1" }).Refusal());
        Assert.Contains(
            "not continuous", Of(Local, "column", "").With(study => study with { WithRespectTo = ["ends"] }).Refusal());
    }
}
