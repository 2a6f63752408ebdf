namespace ClusterSolver.Models.Units;

/// <summary>The units of force and length that a model's plain numbers and results are in.</summary>
internal sealed record UnitSystem(string Force, string Length)
{
    /// <summary>A written unit with its size in this system's units.</summary>
    /// <exception cref="InputException">There is no system to convert to.</exception>
    public static Unit Convert(UnitSystem? system, Unit unit, string typed) =>
        ReferenceEquals(unit, Unit.Percent) ? unit
        : system is null
            ? throw new InputException(
                $"'{typed}' has a unit, but the model declares none. Give a plain number, "
                    + "or use a model file with a line such as units: {force: kN, length: m}.")
        : unit.Times(Symbols.Find(system.Force)!, -(int)unit.Measure.Force)
            .Times(Symbols.Find(system.Length)!, -(int)unit.Measure.Length)
            with
        { Measure = unit.Measure };

    /// <summary>The unit of a result, or an empty string for a pure number or a fractional power.</summary>
    public string Label(Measure measure) =>
        double.IsInteger(measure.Force) && double.IsInteger(measure.Length) ? measure.Spell(Force, Length) : "";

    /// <summary>Such as "a force (kN)".</summary>
    public string Describe(Measure measure) =>
        Label(measure) is { Length: > 0 } label ? $"{measure.Words} ({label})" : measure.Words;
}
