namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>
/// Seeded members in random units, with every kind of part. Positions fall on twelfths of the length, so they often coincide.
/// A harsh member has extreme stiffnesses, strong tension and positions that all but meet, which finite elements cannot follow.
/// </summary>
internal sealed class RandomMembers
{
    private const int Places = 12;

    private readonly Random random;
    private readonly bool harsh;
    private readonly double length, rigidity;

    public RandomMembers(int seed, bool harsh = false)
    {
        (random, this.harsh) = (new(seed), harsh);
        (length, rigidity) = (Decades(-1, 3), Decades(-2, 9));
    }

    public double Force => rigidity / (length * length);

    public double Position() => Place(random.Next(Places + 1));

    public TestMember Next(int fewestSupports = 2) => Load(new(
        Segments(), [.. Distinct(fewestSupports + random.Next(3), 0, Places, ends: true).Select(Support)])
    {
        Hinges =
            [.. Distinct(Some(0.45), 1, Places - 1).Select(at => new TestPoint(at, Chance(0.5) ? 0 : Spring() * Force * length))],
        Axial =
        [
            new(Chance(0.7) ? length : Position(), Force * (Chance(0.8) ? Decades(-1, 1) : -Decades(0, harsh ? 4 : 1.7))),
            .. Many(0.5, () => new TestPoint(Position(), 4 * Signed() * Force, Chance(0.5))),
        ],
        AxialSpreads = Many(0.35, () => Spread(6 * Force / length) with { Held = Chance(0.5) }),
    });

    /// <summary>The same structure and axial loads under new lateral loads, settlements and bow.</summary>
    public TestMember Load(TestMember member) => member with
    {
        Forces = [new(Position(), Signed() * Force), .. Many(0.4, () => new TestPoint(Position(), Signed() * Force))],
        Moments = Many(0.4, () => new TestPoint(Position(), Signed() * Force * length / 4)),
        Spreads = Many(0.6, () => Spread(3 * Force / length)),
        Bow = Chance(0.35) ? Signed() * length / 50 : 0,
        Supports =
            [.. member.Supports.Select(s => s with { Settlement = s.Lateral > 0 && Chance(0.25) ? Signed() * length / 100 : 0 })],
    };

    /// <summary>The same member with hinges at its ends, and often a moment there.</summary>
    public TestMember HingeEnds(TestMember member)
    {
        double[] ends = [.. ((double[])[0, length]).Where(end => Chance(end > 0 ? 0.9 : 0.5))];
        return member with
        {
            Hinges = [.. member.Hinges, .. ends.Select(at => new TestPoint(at, Chance(0.4) ? 0 : Spring() * Force * length))],
            Moments =
                [.. member.Moments, .. ends.Where(_ => Chance(0.6)).Select(at => new TestPoint(at, Signed() * Force * length))],
        };
    }

    /// <summary>The same member with its axial loads resisted elsewhere, and often one more at x = 0.</summary>
    public TestMember MoveAnchor(TestMember member) => member with
    {
        Anchor = Chance(0.3) ? length : Position(),
        Axial = [.. member.Axial, .. Many(0.8, () => new TestPoint(0, Force * Decades(-1, 0.5), Chance(0.2)))],
    };

    private bool Chance(double odds) => random.NextDouble() < odds;

    private double Signed() => (2 * random.NextDouble()) - 1;

    private double Decades(double from, double to) => Math.Pow(10, double.Lerp(from, to, random.NextDouble()));

    private int Some(double odds) => Chance(odds) ? random.Next(1, 3) : 0;

    private TItem[] Many<TItem>(double odds, Func<TItem> make) => [.. Enumerable.Range(0, Some(odds)).Select(_ => make())];

    private double Spring() => harsh ? Decades(-2, 14) : Decades(-0.5, 2.5);

    private double Place(int place) =>
        place == Places ? length : (length * place / Places) + (harsh && Chance(0.3) ? length * Decades(-10, -3) : 0);

    private double[] Distinct(int count, int first, int last, bool ends = false) =>
    [
        .. Enumerable.Range(first, last - first + 1)
            .OrderBy(place => random.NextDouble() - (ends && place % Places == 0 ? 0.45 : 0)).Take(count).Order().Select(Place),
    ];

    private TestSpread Spread(double size)
    {
        double[] at = Distinct(2, 0, Places, ends: true);
        return new(at[0], at[1], size * Signed(), size * Signed());
    }

    private TestSupport Support(double at)
    {
        double lateral = Chance(0.5) ? double.PositiveInfinity : Chance(0.85) ? 5 * Spring() * Force / length : 0;
        double rotational = Chance(0.25) ? double.PositiveInfinity : Chance(0.5) ? Spring() * Force * length : 0;
        double coupling = double.IsFinite(lateral + rotational) ? 0.9 * Math.Sqrt(lateral * rotational) : Force;
        return new(at, lateral, rotational, lateral > 0 && rotational > 0 && Chance(0.4) ? Signed() * coupling : 0);
    }

    private TestSegment[] Segments()
    {
        double[] bounds = [0, .. Distinct(random.Next(3), 1, Places - 1), length];
        return [.. bounds.Zip(bounds.Skip(1), (from, to) => new TestSegment(from, to, Rigidity(), Chance(0.25) ? Soil() : null))];
    }

    private Varying Rigidity()
    {
        double size = rigidity * (harsh ? Decades(-1, 4) : Decades(-0.4, 0.6)), rate = Decades(-0.25, 0.25) - 1, scale = length;
        return random.Next(7) switch
        {
            0 => new($"{size:R} * (1 + ({rate:R}) * s)^3", (_, s) => size * Math.Pow(1 + (rate * s), 3)),
            1 => new($"{size:R} * exp(({2 * rate:R}) * x / {scale:R})", (x, _) => size * Math.Exp(2 * rate * x / scale)),
            2 => new($"{size:R} * (1 + ({rate / 2:R}) * sin(pi * s))", (_, s) => size * (1 + (rate / 2 * Math.Sin(Math.PI * s)))),
            _ => Varying.Of(size),
        };
    }

    private Varying Soil()
    {
        double size = Force / (length * length) * Decades(1, harsh ? 9 : 3.5);
        return Chance(0.5) ? Varying.Of(size) : new($"{size:R} * s^2", (_, s) => size * s * s);
    }
}
