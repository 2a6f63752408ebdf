namespace ClusterSolver.Models.Units;

/// <summary>The units of a member's results. They are empty for a model that declares none.</summary>
internal sealed record UnitNames(string Force, string Length, string Moment, string Rigidity)
{
    public static UnitNames Of(Model model) => model.Scope.Units is { } units
        ? new(units.Force, units.Length, units.Label(Measure.Moment), units.Label(Measure.Rigidity)) : new("", "", "", "");

    public static string Heading(string name, string unit) => unit.Length > 0 ? $"{name} [{unit}]" : name;
}
