using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Planning;

/// <summary>Finds what version 0.1.0 and this version read differently in a request.</summary>
public static class Format1Requests
{
    // An axis that is longer than this is made of a few ranges, whose ends show any difference.
    private const int MostCompared = 1 << 20;

    public static bool ReadsAlike(SweepRequest request) => !Differences(request).Any();

    /// <summary>A warning for each part of a request in format 1 that this version would read differently.</summary>
    public static IEnumerable<string> Warnings(SweepRequest request) => request.Format != RequestFormat.Format1 ? [] :
        Differences(request).Select(part =>
            $"{part} is read as version {Engine.FirstVersion} read it, which may not be what was meant. "
            + "Submit it with this version to see how it is read now.");

    private static IEnumerable<string> Differences(SweepRequest request)
    {
        string oldText = Format1Text.Of(request.ModelText, RequestFormat.Format1);
        if (oldText != request.ModelText
            || request.Added.Any(added => Format1Text.Of(added.Text, RequestFormat.Format1) != added.Text))
        {
            return ["A fraction of an inch"];
        }

        Model model = Model.Parse(request.ModelText, request.ModelName);
        Assignment[] ends = request.Find?.Range is { } range ? [range with { Text = $"{range.Text}@2" }] : [];
        return
        [
            .. request.Axes.Where(axis => Differs(format => Values(axis, format))).Select(axis => $"{axis.Name}={axis.Text}"),
            .. ends.Where(axis => Differs(format => Values(axis, format))).Select(_ => "The range of the search"),
            .. request.Points is not null && Differs(Listed) ? ["A column of the listed points"] : (string[])[],
        ];

        IEnumerable<object> Values(Assignment axis, RequestFormat format)
        {
            Parameter parameter = model.FindParameter(axis.Name, request.Method);
            return SampledPoints.IsDrawn(axis)
                && new DistributionParser(model, parameter, axis.Text, format).Parse() is var drawn
                    ? [drawn.Quantile(0.01), drawn.Quantile(0.5), drawn.Quantile(0.99)]
                    : Describe(Axis.Parse(model, parameter, axis.Text, format));
        }

        IEnumerable<object> Listed(RequestFormat format) =>
            Describe(ListedPoints.Of(request with { Format = format }, model, model.Outputs, []));
    }

    private static IEnumerable<object> Describe(Dimension dimension) =>
        dimension.Columns.Select(column => (object)column.Heading.Name)
        .Append(dimension.Count)
        .Concat(dimension.Parameters.SelectMany((_, place) => Enumerable.Range(0, (int)Math.Min(dimension.Count, MostCompared))
            .Select(index => (object)dimension.Value(place, index)).Append(dimension.Value(place, dimension.Count - 1))));

    /// <summary>It counts as a difference if only one format accepts it.</summary>
    private static bool Differs(Func<RequestFormat, IEnumerable<object>> read)
    {
        (IEnumerable<object>? old, IEnumerable<object>? now) = (Try(RequestFormat.Format1), Try(RequestFormat.Current));
        return old is null || now is null ? old != now : !old.SequenceEqual(now);

        IEnumerable<object>? Try(RequestFormat format)
        {
            try
            {
                return read(format);
            }
            catch (InputException)
            {
                return null;
            }
        }
    }
}
