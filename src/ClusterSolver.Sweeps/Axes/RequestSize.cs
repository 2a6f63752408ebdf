using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Refuses a request that is too large to read, before any of it is parsed.</summary>
internal static class RequestSize
{
    /// <exception cref="InputException">It is past a limit.</exception>
    public static void Require(SweepRequest request)
    {
        if (request.Axes.Count > Limits.Parameters)
        {
            throw new InputException($"A request may have at most {Limits.Parameters} axes.");
        }

        IEnumerable<Assignment> typed = request.Axes.Concat(request.Added).Concat(request.Find is { } find ? [find.Range] : []);
        IEnumerable<string> reduction = request.Reduction switch
        {
            Envelope envelope => envelope.Over,
            Sensitivity study => [study.Probability ?? "", .. study.WithRespectTo],
            _ => [],
        };
        IEnumerable<string> texts = typed.SelectMany(each => (string[])[each.Name, each.Text])
            .Concat(request.Outputs).Concat(reduction).Append(request.Find?.Where ?? "").Append(request.ModelName);

        // An empty text counts too, since each costs time.
        if (texts.Sum(text => text.Length + 1L) > Limits.RequestCharacters)
        {
            throw new InputException(
                $"The axes, outputs and added columns are longer than the limit of {Limits.RequestCharacters:N0} characters. "
                    + "Use listed points.");
        }
    }
}
