using ClusterSolver.Models;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Converts and checks the values of one parameter's column.</summary>
internal sealed class ListedColumn
{
    private readonly UnitSystem? system;
    private readonly Unit? heading;
    private (string Text, Unit? Unit) last = ("", null);

    /// <exception cref="InputException">The heading's unit is wrong.</exception>
    public ListedColumn(UnitSystem? system, Parameter parameter, string unit)
    {
        (this.system, Parameter) = (system, parameter);
        heading = parameter.Choices.Count > 0 ? null : Convert(unit);
    }

    public Parameter Parameter { get; }

    /// <summary>A number in the model's units. A unit in the cell comes before the heading's.</summary>
    /// <exception cref="InputException">The unit is wrong, or the value is out of range.</exception>
    public double Value(double number, string unit = "") =>
        Parameter.Require((unit.Length == 0 ? heading : Convert(unit))?.Scale(number) ?? number) + 0.0;

    /// <summary>A pure number, whatever the heading says.</summary>
    /// <exception cref="InputException">The parameter is not one, or the value is out of range.</exception>
    public double Share(double share)
    {
        Parameter.Require(Measure.Pure, "%", system);
        return Parameter.Require(share) + 0.0;
    }

    private Unit? Convert(string text)
    {
        if (text != last.Text)
        {
            Unit unit = UnitSystem.Convert(system, UnitReader.Whole(text), text);
            Parameter.Require(unit.Measure, text, system);
            last = (text, unit);
        }

        return last.Unit;
    }
}
