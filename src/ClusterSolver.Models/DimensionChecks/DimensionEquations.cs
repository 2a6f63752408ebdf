using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.DimensionChecks;

/// <summary>
/// What is known of the dimensions of names. Powers are linear, so this is Gaussian elimination, one equation at a time.
/// </summary>
internal sealed class DimensionEquations
{
    private Dictionary<string, Powers> solved = [];

    public DimensionEquations Copy() => new() { solved = new(solved) };

    public Measure? MeasureOf(Powers powers) => powers.Given(solved).Measure;

    /// <summary>Learns that two dimensions are the same, unless they are known to differ.</summary>
    public bool Equate(Powers a, Powers b)
    {
        Powers ratio = a.Times(b, -1).Given(solved);
        if (ratio.Unknown is not { } name)
        {
            return ratio.Measure == Measure.Pure;
        }

        Dictionary<string, Powers> learnt = new() { [name] = Powers.Of(name).Times(ratio, -1 / ratio[name]) };
        solved = solved.Select(old => KeyValuePair.Create(old.Key, old.Value.Given(learnt))).Concat(learnt).ToDictionary();
        return true;
    }
}
