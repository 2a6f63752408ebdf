using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Units;

/// <summary>A physical dimension, as powers of force and length. Angles are pure numbers.</summary>
internal readonly record struct Measure(double Force, double Length)
{
    public static Measure Pure => default;

    public static Measure Distance => new(0, 1);

    public static Measure Load => new(1, 0);

    public static Measure Moment => new(1, 1);

    public static Measure LoadPerLength => new(1, -1);

    public static Measure Stress => new(1, -2);

    public static Measure SecondMoment => new(0, 4);

    public static Measure Rigidity => new(1, 2);

    /// <summary>Such as "a force per length".</summary>
    public string Words => (Force, Length) switch
    {
        (0, 0) => "a pure number",
        (0, 1) => "a length",
        (0, 2) => "an area",
        (0, 4) => "a second moment of area",
        (1, 0) => "a force",
        (1, 1) => "a moment",
        (1, 2) => "a flexural rigidity",
        (1, -1) => "a force per length",
        (1, -2) => "a force per area",
        _ => $"a quantity in {Spell("force", "length")}",
    };

    /// <summary>Such as kN/m^2. It is plain ASCII, which every spreadsheet reads, and it reads back as a unit.</summary>
    public string Spell(string force, string length)
    {
        (string Name, double Power)[] terms = [(force, Force), (length, Length)];
        return Force <= 0 && Length <= 0
            ? string.Join('*', terms.Where(term => term.Power < 0).Select(term => Raised(term.Name, term.Power)))
            : string.Join('*', terms.Where(term => term.Power > 0).Select(term => Raised(term.Name, term.Power)))
                + string.Concat(terms.Where(term => term.Power < 0).Select(term => $"/{Raised(term.Name, -term.Power)}"));

        static string Raised(string name, double power) => power == 1 ? name : $"{name}^{Numbers.Rounded(power)}";
    }
}
