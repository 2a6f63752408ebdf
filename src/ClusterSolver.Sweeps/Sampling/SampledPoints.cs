using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>Points drawn from distributions, as one dimension of a grid.</summary>
internal sealed class SampledPoints(Distribution[] distributions, UnitSequence[] sequences, long count)
    : Dimension([.. distributions.Select(distribution => distribution.Parameter)], count)
{
    public override string Label => "sampled";

    /// <summary>Resolves a request with a sample, which stands where its first distribution does.</summary>
    /// <exception cref="InputException">The request is wrong.</exception>
    public static ResolvedRequest Resolve(SweepRequest request, Model model, Sample sample)
    {
        List<string> notes = [];
        Distribution[] drawn = Distributions(request, model, "Option \"sample\"", notes);
        long most = sample.Kind == SampleKind.Random ? Limits.Points : UnitSequence.MostPoints;
        if (sample.Count < 1 || sample.Count > most)
        {
            throw new InputException(
                $"Option \"samples\" must be from 1 to {most} for this kind of sample.")
            { Field = "samples" };
        }

        if (sample.Kind == SampleKind.Sobol && drawn.Length > SobolSequence.MostCoordinates)
        {
            throw new InputException(
                $"A Sobol sample takes at most {SobolSequence.MostCoordinates} distributions. Use option \"sample: lhs\".");
        }

        var resolved = new ResolvedRequest(request, model, request.Axes.Where(axis => !IsDrawn(axis)));
        resolved.Notes.AddRange(notes);
        int place = request.Axes.TakeWhile(axis => !IsDrawn(axis)).Count() + (request.Points is null ? 0 : 1);
        List<(Distribution Distribution, UnitSequence Sequence)> columns = [];
        int coordinate = 0, next = place;
        foreach (Assignment axis in request.Axes.SkipWhile(axis => !IsDrawn(axis)).TakeWhile(_ => coordinate < drawn.Length))
        {
            if (IsDrawn(axis))
            {
                ulong key = UnitSequence.Key(sample.Seed, 0, coordinate);
                columns.Add((drawn[coordinate], Sequence(sample.Kind, sample.Count, coordinate++, key)));
            }
            else if (resolved.Dimensions[next++] is Axis { Count: 1 } single)
            {
                // A single value between two distributions joins the sample, which keeps the columns in the order given.
                columns.Add((new ListedDistribution(single.Parameter, [single[0]]), new RandomSequence(0)));
                resolved.Dimensions.RemoveAt(--next);
            }
        }

        Distribution[] all = [.. columns.Select(column => column.Distribution)];
        resolved.Dimensions.Insert(place, new SampledPoints(all, [.. columns.Select(column => column.Sequence)], sample.Count));
        return resolved;
    }

    public static bool IsDrawn(Assignment axis) => DistributionParser.IsDistribution(axis.Text);

    /// <summary>The axes of a request that are distributions, of which an option needs at least one.</summary>
    /// <exception cref="InputException">There is none, or one is wrong.</exception>
    public static Distribution[] Distributions(SweepRequest request, Model model, string option, List<string> notes)
    {
        DistributionParser[] parsers =
        [
            .. request.Axes.Where(IsDrawn).Select(axis =>
                new DistributionParser(model, model.FindParameter(axis.Name, request.Method), axis.Text, request.Format)),
        ];
        Distribution[] drawn = [.. parsers.Select(parser => parser.Parse())];
        notes.AddRange(parsers.SelectMany(parser => parser.Notes));
        return drawn.Length > 0 ? drawn
            : throw new InputException(
                $"{option} needs at least one distribution, such as NAME=LOW..HIGH or NAME=normal:MEAN,SD.");
    }

    public override double Value(int parameter, long index)
    {
        double value = 0;
        Read(parameter, index, new(ref value));
        return value;
    }

    public override void Read(int parameter, long first, Span<double> values)
    {
        sequences[parameter].Read(first, values);
        distributions[parameter].Draw(values);
    }

    public override double Greatest(int parameter) => distributions[parameter].Greatest;

    private static UnitSequence Sequence(SampleKind kind, long count, int coordinate, ulong key) => kind switch
    {
        SampleKind.Sobol => new SobolSequence(coordinate, key),
        SampleKind.LatinHypercube => new LatinSequence(key, count),
        SampleKind.Random => new RandomSequence(key),
        _ => throw new InputException("The kind of sample must be sobol, lhs or random.") { Field = "sample" },
    };
}
