using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.DimensionChecks;

/// <summary>A dimension that may be partly unknown: powers of force, of length, and of the dimensions of some names.</summary>
internal sealed class Powers
{
    private const string Force = "[force]", Length = "[length]";

    private readonly Dictionary<string, double> powers;

    private Powers(Dictionary<string, double> powers) => this.powers = powers;

    public static Powers None { get; } = new([]);

    /// <summary>A name whose dimension it depends on, if there is one.</summary>
    public string? Unknown => powers.Keys.FirstOrDefault(key => key is not (Force or Length));

    /// <summary>The dimension, if it depends on no name.</summary>
    public Measure? Measure => Unknown is null ? new(Math.Round(this[Force], 9), Math.Round(this[Length], 9)) : null;

    public double this[string name] => powers.GetValueOrDefault(name);

    public static Powers Of(string name) => new(new() { [name] = 1 });

    public static Powers Of(Measure measure) => None.Times(Of(Force), measure.Force).Times(Of(Length), measure.Length);

    /// <summary>This dimension times a power of another.</summary>
    public Powers Times(Powers other, double power)
    {
        Dictionary<string, double> product = new(powers);
        foreach ((string name, double own) in other.powers)
        {
            if (Math.Abs(product[name] = this[name] + (own * power)) < 1e-9)
            {
                product.Remove(name);
            }
        }

        return new(product);
    }

    /// <summary>The same dimension, with each solved name replaced by its solution.</summary>
    public Powers Given(IReadOnlyDictionary<string, Powers> solved) => powers.Where(term => solved.ContainsKey(term.Key))
        .Aggregate(this, (sum, term) => sum.Times(Of(term.Key), -term.Value).Times(solved[term.Key], term.Value));
}
