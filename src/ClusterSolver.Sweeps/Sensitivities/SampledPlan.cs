using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Inverse;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// A Sobol, Morris or Monte Carlo study. Points run by study, replicate, sample and then the sample's own points. Each replicate
/// is a group, whose piece is an <see cref="ReplicateOutcome"/> and the sums of each output.
/// </summary>
internal sealed class SampledPlan : StudyPlan
{
    /// <summary>How a refusal begins when it comes from the points and not from the request.</summary>
    public const string Stopped = "The study stopped";

    /// <exception cref="InputException">The request is wrong.</exception>
    public SampledPlan(SweepRequest request, Model model, Sensitivity study)
        : base(new(request, model, request.Axes.Where(axis => !SampledPoints.IsDrawn(axis))), study)
    {
        Distribution[] drawn = SampledPoints.Distributions(
            request, model, "A study other than option \"method: local\"", Resolved.Notes);
        Estimator = study.Method switch
        {
            SensitivityMethod.Sobol => new SobolEstimator(drawn, study.SecondOrder),
            SensitivityMethod.Morris => new MorrisEstimator(drawn),
            SensitivityMethod.MonteCarlo =>
                new MonteCarloEstimator(drawn, Resolved.Outputs.Count, study.Samples, study.Probability is not null),
            _ => throw new InputException("The method must be sobol, morris, local or monte-carlo.") { Field = "method" },
        };
        CheckSize();
        long each = ((study.Samples - 1) / Estimator.Replicates) + 1;
        (Samples, Groups) = (each * Estimator.Replicates, new(each * Estimator.Points, Grid.Count * Estimator.Replicates));

        // The whole grid refuses a parameter that is given twice, and too many points.
        Points = new Grid([.. Grid.Dimensions, new SampledPoints(drawn, [], Samples * Estimator.Points)]).Count;
        Condition = study.Probability is { } text ? Condition.Parse(Resolved, text, "probability") : null;
        Calculation = new(
            model, [.. Grid.Inputs, .. drawn.Select(distribution => distribution.Parameter)], Grid.Fixed,
            Condition is null ? Resolved.Outputs : [.. Resolved.Outputs, Condition.Greater, Condition.Lesser], request.Method);
        Calculation.CreateEvaluator();
        double cost = Calculation.CostAt([.. Grid.GreatestInputs, .. drawn.Select(distribution => distribution.Greatest)]);
        JobSize = Groups.JobSize(cost, PieceSize, request.JobPoints, Estimator.Points);
    }

    public Estimator Estimator { get; }

    /// <summary>The base sample, rounded up so that the replicates are equal.</summary>
    public long Samples { get; }

    public Groups Groups { get; }

    public Condition? Condition { get; }

    /// <summary>
    /// Its inputs are the grid's, then the distributions. Its outputs are the request's, then the sides of any condition.
    /// </summary>
    public Calculation Calculation { get; }

    /// <summary>The doubles in a piece.</summary>
    public int PieceLength => ReplicateOutcome.Length + (Resolved.Outputs.Count * Estimator.Length);

    public override int RowsPerStudy => Resolved.Outputs.Count * Estimator.RowsPerOutput;

    public override long Points { get; }

    public override IReadOnlyList<string> Notes =>
    [
        .. Resolved.Notes,
        (Grid.Count > 1 ? $"{Grid.Count:N0} studies x " : "") + $"{Samples:N0} samples"
            + (Estimator.Points > 1 ? $" x {Estimator.Points} points" : "") + $" = {Points:N0} points",
    ];

    protected override IEnumerable<ResultColumn> Results => Estimator.Results.Prepend(TextColumn("output"));

    protected override IEnumerable<ResultColumn> Details => Estimator.Details;

    private int PieceSize => PieceLength * sizeof(double);

    public override int PayloadSize(JobRange range) => Groups.PayloadSize(range, PieceSize);

    public override IJobRunner CreateRunner() => new SampledRunner(this);

    /// <summary>One output's sums in a piece.</summary>
    public Span<double> Sums(Span<double> piece, int output) =>
        piece.Slice(ReplicateOutcome.Length + (output * Estimator.Length), Estimator.Length);

    protected internal override Assembler Assemble(long firstRow) =>
        new Merger(this, firstRow >= Rows ? JobCount : firstRow / RowsPerStudy * Estimator.Replicates * Groups.Size / JobSize);

    private void CheckSize()
    {
        long most = UnitSequence.MostPoints * Estimator.Replicates;
        if (Study.Samples < 2 || Study.Samples > most)
        {
            throw new InputException($"Option \"samples\" must be from 2 to {most} for this method.") { Field = "samples" };
        }

        if (Estimator.Coordinates > SobolSequence.MostCoordinates)
        {
            int limit = SobolSequence.MostCoordinates * Estimator.Distributions.Length / Estimator.Coordinates;
            throw new InputException($"This method takes at most {limit} distributions. Give some of the parameters one value.");
        }

        int fit = ((Groups.Room / 2 / sizeof(double)) - ReplicateOutcome.Length) / Estimator.Length;
        if (Resolved.Outputs.Count > fit)
        {
            throw new InputException(
                $"This study takes at most {fit} outputs at a time. Choose them with option \"outputs\".")
            { Field = "outputs" };
        }
    }

    private string Describe(long point)
    {
        (long group, long within) = Math.DivRem(point, Groups.Size);
        var batch = new SampleBatch(Estimator, Study.Seed);
        batch.Draw((int)(group % Estimator.Replicates), within / Estimator.Points, 1);
        IEnumerable<string> drawn = Estimator.Distributions
            .Select((d, i) => $"{d.Parameter.Name}={d.Parameter.Text(batch.Values((int)(within % Estimator.Points), i)[0])}");
        return $"{Grid.Describe(group / Estimator.Replicates)} {string.Join(' ', drawn)}".Trim();
    }

    private InputException Failure(ReplicateOutcome outcome)
    {
        (var fault, string output) = ((Fault)outcome.Fault, Calculation.Outputs[(int)outcome.Output].Name);
        string why = fault == Fault.None ? "" : $" ({ResultColumn.Status.Labels[(int)fault.Status()]}: {fault.Explain()})";
        string what = outcome.Fault >= Faults.FirstFatal ? "which has no result"
            : $"where {output} {(double.IsNaN(outcome.Value) ? "has no value" : "is infinite")}";
        return new($"{Stopped}: {outcome.Failures} of its {Samples * Estimator.Points} points failed or are infinite, and "
            + $"leaving them out would bias it. The first is {Describe(outcome.Point)}, {what}{why}. "
            + "Narrow the distributions, or choose others with option \"outputs\".");
    }

    /// <summary>Holds the sums of the one study that is open.</summary>
    private sealed class Merger(SampledPlan plan, long firstJob) : Assembler(plan, firstJob)
    {
        private readonly TroubleCounter troubles = new();
        private readonly long[] hits = new long[plan.Estimator.Replicates];
        private readonly double[] piece = new double[plan.PieceLength];
        private readonly double[][][] sums =
            [.. plan.Resolved.Outputs.Select(
                _ => Enumerable.Range(0, plan.Estimator.Replicates).Select(_ => new double[plan.Estimator.Length]).ToArray())];

        private ReplicateOutcome outcome;

        protected override void Read(JobRange range, ReadOnlySpan<byte> payload, List<RowBlock> rows)
        {
            troubles.Merge(payload);
            ReadOnlySpan<double> pieces = MemoryMarshal.Cast<byte, double>(payload[TroubleCounter.PayloadSize..]);
            List<object[]> cells = [];
            long firstStudy = Math.Max(FirstRow / plan.RowsPerStudy, plan.Groups.First(range) / hits.Length);
            for (long group = plan.Groups.First(range); !pieces.IsEmpty; group++, pieces = pieces[piece.Length..])
            {
                if (group / hits.Length >= firstStudy)
                {
                    pieces[..piece.Length].CopyTo(piece);
                    Merge((int)(group % hits.Length));
                    cells.AddRange(
                        (group + 1) % hits.Length == 0 && (group + 1) * plan.Groups.Size <= range.Beyond ? Close() : []);
                }
            }

            if (cells.Count > 0)
            {
                rows.AddRange(plan.Blocks(firstStudy, cells, troubles.ToTally(plan.Describe)));
                troubles.Clear();
            }
        }

        private void Merge(int replicate)
        {
            ReplicateOutcome more = MemoryMarshal.Cast<double, ReplicateOutcome>(piece)[0];
            outcome = outcome.With(more);
            hits[replicate] += more.Hits;
            for (int output = 0; outcome.Failures == 0 && output < sums.Length; output++)
            {
                plan.Estimator.Merge(sums[output][replicate], plan.Sums(piece, output));
            }
        }

        private List<object[]> Close()
        {
            List<object[]> cells = outcome.Failures > 0 ? throw plan.Failure(outcome) :
            [
                .. plan.Resolved.Outputs.SelectMany((output, place) =>
                    plan.Estimator.Rows(sums[place], hits, plan.Rounding).Select(row => (object[])[output.Name, .. row])),
            ];
            Array.ForEach(sums, replicates => Array.ForEach(replicates, Array.Clear));
            Array.Clear(hits);
            outcome = default;
            return cells;
        }
    }
}
