using ClusterSolver.Models;

namespace ClusterSolver.Tables.Reports;

/// <summary>The units of a member's results. They are empty for a model that declares none.</summary>
internal sealed record UnitNames(string Force, string Length)
{
    public string Moment => Force.Length > 0 ? $"{Force} {Length}" : "";

    public string Rigidity => Force.Length > 0 ? $"{Force} {Length}^2" : "";

    public static UnitNames Of(Model model) => new(model.Name[..0], "");

    public static string Heading(string name, string unit) => unit.Length > 0 ? $"{name} [{unit}]" : name;
}
