using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Converts and checks the values of one parameter's column.</summary>
internal sealed class ListedColumn
{
    /// <summary>Values this many times from the default are more likely in another unit.</summary>
    private const double FarFromDefault = 300;

    private readonly UnitSystem? system;
    private readonly Unit? heading;
    private readonly Dictionary<string, Unit> cellUnits = [];
    private double nearestBare = double.PositiveInfinity;
    private bool hasBare;

    /// <exception cref="InputException">The heading's unit is wrong.</exception>
    public ListedColumn(UnitSystem? system, Parameter parameter, string unit)
    {
        (this.system, Parameter, HeadingUnit) = (system, parameter, parameter.Choices.Count > 0 ? "" : WrittenUnit.Bare(unit));
        heading = HeadingUnit.Length == 0 ? null : WrittenUnit.Read(HeadingUnit, parameter, system);
    }

    public Parameter Parameter { get; }

    /// <summary>The unit that its heading gives, or an empty string.</summary>
    public string HeadingUnit { get; }

    /// <summary>Whether any value so far had a unit neither in its cell nor in the heading.</summary>
    public bool HasBare => hasBare && heading is null;

    /// <summary>A number in the model's units. A unit in the cell comes before the heading's.</summary>
    /// <exception cref="InputException">The unit is wrong, or the value is out of range.</exception>
    public double Value(double number, string unit = "")
    {
        if (unit.Length == 0 && number != 0 && double.IsFinite(number))
        {
            (hasBare, nearestBare) = (true, Math.Min(nearestBare, NumberList.Gap(number, Parameter.Default ?? 0)));
        }

        return Parameter.Require((unit.Length == 0 ? heading : Convert(unit))?.Scale(number) ?? number) + 0.0;
    }

    /// <summary>A pure number, whatever the heading says.</summary>
    /// <exception cref="InputException">The parameter is not one, or the value is out of range.</exception>
    public double Share(double share)
    {
        Parameter.Require(Measure.Pure, "%", system);
        return Parameter.Require(share) + 0.0;
    }

    public bool Fits(string unit) => WrittenUnit.Fits(unit, Parameter, system);

    /// <summary>Whether a unit that fits would give other values than a plain number does.</summary>
    public bool Differs(string unit) => !(WrittenUnit.Read(unit, Parameter, system).Size / (heading ?? Unit.One).Size).IsOne;

    /// <summary>Once its values are read, such as "'L [mm]' sets L in mm".</summary>
    public string Describe(string title)
    {
        IEnumerable<string> plain = hasBare || cellUnits.Count == 0 ? [heading is null ? Parameter.Unit : HeadingUnit] : [];
        string units = string.Join(" and ", plain.Concat(cellUnits.Keys).Where(unit => unit.Length > 0)
            .Select(unit => unit == "in" ? "inches" : unit).Distinct().Take(5));
        return $"'{Names.Brief(title.Trim())}' sets {Parameter.Name}{(units.Length > 0 ? $" in {units}" : "")}";
    }

    /// <summary>Once its values are read, a warning if some of them seem to have lost their unit.</summary>
    public string? Doubt(string title)
    {
        // A default of 1 is a reference value, which says nothing of the usual size.
        string? sign = !HasBare || Parameter.Unit.Length == 0 ? null
            : cellUnits.FirstOrDefault(unit => !unit.Value.Size.IsOne).Key is { } other ? $"others are in {other}"
            : Parameter.Default is { } usual and not (0 or 1) && double.IsFinite(usual) && nearestBare > FarFromDefault
                ? $"they are far from the default, {Numbers.Rounded(usual)} {Parameter.Unit}" : null;
        return sign is null ? null
            : $"warning: In the column '{Names.Brief(title.Trim())}', numbers with no unit are read in {Parameter.Unit}, "
                + $"but {sign}. Put their unit in the heading, as in '{Parameter.Name} [{Parameter.Unit}]'.";
    }

    private Unit Convert(string text) =>
        cellUnits.TryGetValue(text, out Unit? known) ? known : cellUnits[text] = WrittenUnit.Read(text, Parameter, system);
}
